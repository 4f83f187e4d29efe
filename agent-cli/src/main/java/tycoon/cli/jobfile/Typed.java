package tycoon.cli.jobfile;

import java.math.BigDecimal;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import tycoon.protocol.broker.QueueApi;

/** Values that flags and job files write alike. Each reader refuses with an {@code IllegalArgumentException}. */
public final class Typed {
    public static final Pattern NUMBER = Pattern.compile("[0-9]{1,12}(\\.[0-9]{1,12})?|\\.[0-9]{1,12}");

    private Typed() {}

    /** A percentage or a fraction. A bare 25 is neither, and is not guessed at. */
    public static double part(String text) {
        boolean percent = text.endsWith("%");
        String number = percent ? text.substring(0, text.length() - 1) : text;
        if (!NUMBER.matcher(number).matches() || (!percent && Double.parseDouble(number) > 1)) {
            throw new IllegalArgumentException(Values.quoted(text) + " is not a part: write it as 90% or 0.9");
        }
        return new BigDecimal(number).movePointLeft(percent ? 2 : 0).doubleValue();
    }

    public static double weight(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    Values.quoted(text) + " is not a weight: write a number, such as 3 or 0.5");
        }
        return QueueApi.requireWeight(Double.parseDouble(text));
    }

    public static <T> T oneOf(T[] choices, String text) {
        StringJoiner all = new StringJoiner(", ");
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) {
                return choice;
            }
            all.add(choice.toString());
        }
        throw new IllegalArgumentException(Values.quoted(text) + " is not one of " + all);
    }
}
