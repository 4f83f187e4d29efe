package tycoon.cli.jobfile;

import java.util.Locale;
import tycoon.protocol.Printable;

/** Values that several formats write alike. Each reader refuses with an {@code IllegalArgumentException}. */
final class Values {
    private Values() {}

    static int count(String text) {
        if (!text.matches("[0-9]{1,9}")) {
            throw new IllegalArgumentException(quoted(text) + " is not a count: write a whole number, such as 2");
        }
        return Integer.parseInt(text);
    }

    static boolean truth(String text) {
        return switch (lower(text)) {
            case "true", "yes", "on", "y", "t", "1" -> true;
            case "false", "no", "off", "n", "f", "0" -> false;
            default -> throw new IllegalArgumentException(quoted(text) + " is neither yes nor no: write one of them");
        };
    }

    /** A product that stops at the largest value, which whoever takes it refuses as too large. */
    static long times(long amount, int factor) {
        return factor > 0 && amount > Long.MAX_VALUE / factor ? Long.MAX_VALUE : amount * factor;
    }

    static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    static String quoted(String text) {
        return "'" + Printable.of(text, 80) + "'";
    }
}
