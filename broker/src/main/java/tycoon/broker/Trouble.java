package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Something that has been wrong for a while.
 *
 * @param what a phrase
 */
record Trouble(Instant since, String what) {
    /** The latest form of a trouble that may have begun earlier. */
    static Optional<Trouble> continuing(Optional<Trouble> earlier, Instant now, String what) {
        return Optional.of(new Trouble(earlier.map(Trouble::since).orElse(now), what));
    }

    boolean hasLasted(Duration time, Instant now) {
        return !now.isBefore(since.plus(time));
    }
}
