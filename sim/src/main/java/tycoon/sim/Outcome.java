package tycoon.sim;

import java.util.List;

/**
 * A replay that is over.
 *
 * @param supplies what each user was given
 * @param end when the last job left
 */
record Outcome(List<Run> runs, List<Supply> supplies, double end) {
    double value() {
        return runs.stream().mapToDouble(Run::value).sum();
    }

    /** The core-seconds that were used up to a time. */
    double workUntil(double time) {
        return supplies.stream().mapToDouble(supply -> supply.until(time)).sum();
    }
}
