package tycoon.service;

import tycoon.protocol.Limits;

/**
 * How much of the heap callers may fill. Together the shares leave over half of it to the service's own state.
 *
 * @param heapBytes the most that the JVM will take
 */
record HeapShares(long heapBytes) {
    private static final int MAX_CONNECTIONS = 8192;

    /** A connection's TLS state and a half-sent head come to about a third of this. */
    private static final int HEAP_BYTES_PER_CONNECTION = 128 * 1024;

    static HeapShares ofThisProcess() {
        return new HeapShares(Runtime.getRuntime().maxMemory());
    }

    int connections() {
        return (int) Math.min(MAX_CONNECTIONS, heapBytes / HEAP_BYTES_PER_CONNECTION);
    }

    int connectionsPerAddress() {
        return connections() / 4;
    }

    /** For requests that are half sent and answers that are half read. The largest answer always fits. */
    long bufferBytes() {
        return Math.max(Limits.MAX_ANSWER_BYTES, heapBytes / 16);
    }

    /** For requests that wait for their answers, by their size as sent. One sender never fills it. */
    long unansweredBytes() {
        return Math.max(2L * Allowance.MAX_UNANSWERED_BYTES, heapBytes / 16);
    }
}
