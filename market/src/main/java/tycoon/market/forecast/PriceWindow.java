package tycoon.market.forecast;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** A stretch of the recent past, cut into slots that each have one mean price. The finest comes first. */
public enum PriceWindow {
    HOUR(10, 360),
    DAY(300, 288),
    WEEK(1800, 336);

    /** A window is to hold this many horizons, so that it shows how they differ. */
    private static final int HORIZONS = 6;

    private final long stepSeconds;
    private final int slots;

    PriceWindow(long stepSeconds, int slots) {
        this.stepSeconds = stepSeconds;
        this.slots = slots;
    }

    /** The window that suits a look this far ahead, and then the finer ones, which a new host fills sooner. */
    public static List<PriceWindow> forHorizon(Duration horizon) {
        if (HOUR.suits(horizon)) {
            return List.of(HOUR);
        }
        return DAY.suits(horizon) ? List.of(DAY, HOUR) : List.of(WEEK, DAY, HOUR);
    }

    private boolean suits(Duration horizon) {
        return horizon.toSeconds() <= stepSeconds * slots / HORIZONS;
    }

    public Duration step() {
        return Duration.ofSeconds(stepSeconds);
    }

    public int slots() {
        return slots;
    }

    /** The number of the slot that a time falls in. Slots count from the epoch, so all hosts' slots line up. */
    public long slotAt(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), stepSeconds);
    }

    Instant startOf(long slot) {
        return Instant.ofEpochSecond(slot * stepSeconds);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
