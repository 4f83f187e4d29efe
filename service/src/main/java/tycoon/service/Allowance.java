package tycoon.service;

import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** What one sender may ask of a service, so that none can fill its queues or take all its streams. Safe for any thread. */
final class Allowance {
    /** Twice as many may come at once. */
    static final int REQUESTS_PER_SECOND = 1000;

    static final int MAX_UNANSWERED = 256;
    static final int MAX_UNANSWERED_BYTES = 4 * 1024 * 1024;
    static final int MAX_STREAMS = Streams.MAX_AT_ONCE / 2;

    private final String who;
    private final Bucket rate = bucket(REQUESTS_PER_SECOND, 2 * REQUESTS_PER_SECOND);
    private final Semaphore streams = new Semaphore(MAX_STREAMS);

    // Both are guarded by this object's monitor.
    private int unanswered;
    private int unansweredBytes;

    Allowance(String who) {
        this.who = who;
    }

    static Bucket bucket(int perSecond, int burst) {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(burst).refillGreedy(perSecond, Duration.ofSeconds(1)))
                .build();
    }

    void countRequest() {
        if (!rate.tryConsume(1)) {
            throw busy("over " + REQUESTS_PER_SECOND + " requests a second have come from " + who);
        }
    }

    synchronized void beginRequest(int bytes) {
        if (unanswered >= MAX_UNANSWERED || unansweredBytes + bytes > MAX_UNANSWERED_BYTES) {
            throw busy(unanswered + " requests from " + who + " are waiting for their answers");
        }
        unanswered++;
        unansweredBytes += bytes;
    }

    synchronized void endRequest(int bytes) {
        unanswered--;
        unansweredBytes -= bytes;
    }

    void beginStream() {
        if (!streams.tryAcquire()) {
            throw busy(MAX_STREAMS + " transfers are under way for " + who);
        }
    }

    void endStream() {
        streams.release();
    }

    static Failure busy(String cause) {
        return new Failure(ErrorCode.BUSY, cause, "Slow down, then try again.");
    }
}
