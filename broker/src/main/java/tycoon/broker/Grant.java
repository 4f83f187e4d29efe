package tycoon.broker;

import java.time.Instant;
import java.util.Optional;

/**
 * What a job's queue allows it for now.
 *
 * @param tasks how many may run before it starts no more
 * @param rate in credits a second
 * @param dry whether the queue has nothing left to give it
 * @param slots the whole queue's
 */
record Grant(int tasks, double rate, boolean admitted, boolean dry, int slots, Optional<Instant> starvedSince) {
    static final Grant NONE = new Grant(0, 0, true, false, 0, Optional.empty());
}
