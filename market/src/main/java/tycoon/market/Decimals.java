package tycoon.market;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Pattern;

/** Plain decimal notation, the only kind that money is written in. */
final class Decimals {
    // No exponent, which could ask for a billion digits, and no comma, which means two things.
    private static final Pattern PLAIN = Pattern.compile("-?([0-9]{1,40}(\\.[0-9]{1,40})?|\\.[0-9]{1,40})");

    private Decimals() {}

    static BigDecimal parse(String text, String what) {
        if (!PLAIN.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not " + what + ": write a number such as 10 or 0.25");
        }
        return new BigDecimal(text);
    }

    static BigDecimal seconds(Duration duration) {
        return BigDecimal.valueOf(duration.getSeconds()).add(BigDecimal.valueOf(duration.getNano(), 9));
    }
}
