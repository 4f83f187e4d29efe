package tycoon.protocol.broker;

import java.time.Instant;

/**
 * Something that happened to a job.
 *
 * @param number consecutive within the job, from 1
 */
public record JobEvent(long number, Instant time, Kind kind, String message) {
    /** What happened. */
    public enum Kind {
        SUBMITTED,
        BOOSTED,
        HOST_ADDED,
        HOST_LEFT,
        HOST_LOST,
        PAUSED,
        RESUMED,
        PREEMPTED,
        STAGE_BEGUN,
        ENDED,
        REFUNDED,
        /** A kind from a later release. */
        UNKNOWN
    }
}
