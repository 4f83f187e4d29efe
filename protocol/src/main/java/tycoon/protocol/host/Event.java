package tycoon.protocol.host;

import java.time.Instant;
import tycoon.protocol.Name;

/**
 * Something that happened to an account.
 *
 * @param number consecutive among its owner's events on the host, so that a gap shows
 */
public record Event(long number, Instant time, Name account, Kind kind, String message) {
    /** What happened. */
    public enum Kind {
        CREATED,
        FUNDED,
        LOW_CREDIT,
        FROZEN,
        THAWED,
        STOPPED,
        RESTARTED,
        RESET,
        MEMORY_WARNING,
        KILLED,
        DRAINING,
        REFUNDED,
        DELETED,
        /** A kind from a later release. */
        UNKNOWN
    }
}
