package tycoon.protocol.broker;

import java.util.Locale;
import tycoon.market.forecast.Basis;

/**
 * A promise that is asked for a job's deadline. The job's time limit is taken as the time of each task.
 *
 * @param confidence for a statistical one, the chance that the price stays within what the budget covers
 */
public record Guarantee(Kind kind, double confidence, Preference prefer) {
    /** What stands behind it. */
    public enum Kind {
        /** The budget covers the Chebyshev bound on the price. */
        STATISTICAL,
        /** Hosts hold a share for it against any bid, at a fixed price. */
        RESERVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Which to take, of the ways to finish within both the budget and the deadline. */
    public enum Preference {
        CHEAPEST,
        SOONEST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Guarantee {
        Basis.requireConfidence(confidence);
    }
}
