package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * What a VM's worker last reported.
 *
 * @param ready whether it has the inputs and is set up
 * @param running how long each attempt that has started has run
 * @param busyAt when it last had an attempt, or was getting ready
 * @param trouble why it cannot be logged in to
 */
record Activity(boolean ready, Map<Long, Duration> running, Instant busyAt, Optional<Trouble> trouble) {
    static Activity at(Instant now) {
        return new Activity(false, Map.of(), now, Optional.empty());
    }

    Activity troubled(Instant now, String what) {
        return new Activity(ready, running, busyAt, Trouble.continuing(trouble, now, what));
    }
}
