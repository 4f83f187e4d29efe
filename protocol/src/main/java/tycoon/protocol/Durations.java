package tycoon.protocol;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 90}, {@code 90s}, {@code 15m}, {@code 1h30m}, {@code 2d}. */
public final class Durations {
    private static final long[] UNIT_SECONDS = {86_400, 3600, 60, 1};
    private static final String UNITS = "dhms";
    private static final long YEAR_SECONDS = 365 * 86_400L;

    private Durations() {}

    public static Duration parse(String text) {
        Matcher parts = Pattern.compile(
                        "(?=.)(?:([0-9]+)d)?(?:([0-9]+)h)?(?:([0-9]+)m)?(?:([0-9]+)s)?", Pattern.CASE_INSENSITIVE)
                .matcher(text.matches("[0-9]+") ? text + "s" : text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(Printable.quoted(text)
                    + " is not a duration: write whole numbers above 0, such as 90, 90s, 15m, 1h30m or 2d");
        }
        try {
            long seconds = 0;
            for (int unit = 0; unit < UNIT_SECONDS.length; unit++) {
                String count = parts.group(unit + 1);
                seconds = Math.addExact(
                        seconds, count == null ? 0 : Math.multiplyExact(Long.parseLong(count), UNIT_SECONDS[unit]));
            }
            return Duration.ofSeconds(seconds);
        } catch (ArithmeticException | NumberFormatException e) {
            throw new IllegalArgumentException(Printable.quoted(text) + " is too long a duration", e);
        }
    }

    /** The two largest units, such as {@code 1h30m}; from two years up, whole years. */
    public static String format(Duration duration) {
        long seconds = Math.max(0, duration.toSeconds());
        if (seconds >= 2 * YEAR_SECONDS) {
            return seconds >= 100 * YEAR_SECONDS ? ">100y" : seconds / YEAR_SECONDS + "y";
        }
        int unit = 0;
        while (unit < UNIT_SECONDS.length - 1 && seconds < UNIT_SECONDS[unit]) {
            unit++;
        }
        long rest = unit == UNIT_SECONDS.length - 1 ? 0 : seconds % UNIT_SECONDS[unit] / UNIT_SECONDS[unit + 1];
        return seconds / UNIT_SECONDS[unit]
                + UNITS.substring(unit, unit + 1)
                + (rest == 0 ? "" : rest + UNITS.substring(unit + 1, unit + 2));
    }
}
