package tycoon.market.queue;

import java.util.Locale;

/** The order in which jobs get slots. */
public enum Ordering {
    /** The oldest first. */
    FIFO,
    /** All at once, by weight, and each at least its minimum. */
    FAIR,
    /** The earliest deadline first. Those that are past theirs go after those that can still meet one. */
    DEADLINE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
