package tycoon.sim.trace;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times, durations and counts as {@code sacct} prints them. */
final class SacctValues {
    /** Stands for a time that has not come. */
    static final double NEVER = -1;

    private static final Set<String> NO_TIME = Set.of("unknown", "none", "");
    private static final Pattern SECONDS = Pattern.compile("[0-9]{1,18}");
    private static final Pattern ELAPSED =
            Pattern.compile("(?:(?:([0-9]{1,9})-)?([0-9]{1,9}):)?([0-5]?[0-9]):([0-5][0-9])");
    private static final Pattern COUNT = Pattern.compile("([0-9]{1,9})|([0-9]{1,9}(?:\\.[0-9]+)?)K");

    private SacctValues() {}

    /** A time bears no zone. Only differences count, so it is read as UTC. */
    static double time(String column, String text) {
        if (NO_TIME.contains(text.toLowerCase(Locale.ROOT))) {
            return NEVER;
        } else if (SECONDS.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        try {
            return (double) LocalDateTime.parse(text.replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw BadLine.value(column, text, "a time such as 2030-01-31T09:00:00");
        }
    }

    static double elapsed(String column, String text) {
        if (SECONDS.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Matcher parts = ELAPSED.matcher(text);
        if (!parts.matches()) {
            throw BadLine.value(column, text, "a duration such as 1-02:30:00");
        }
        return ((part(parts, 1) * 24 + part(parts, 2)) * 60 + part(parts, 3)) * 60 + part(parts, 4);
    }

    private static double part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
    }

    /** Without {@code --noconvert}, 2048 is printed as 2K. */
    static double count(String column, String text) {
        Matcher parts = COUNT.matcher(text);
        if (!parts.matches()) {
            throw BadLine.value(column, text, "a count");
        }
        return part(parts, 1) + Math.rint(part(parts, 2) * 1024);
    }
}
