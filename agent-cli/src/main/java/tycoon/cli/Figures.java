package tycoon.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import tycoon.market.Credits;
import tycoon.market.Rate;

/** Numbers as people read them. They are rounded, so scripts use the JSON. */
public final class Figures {
    private static final BigDecimal SMALLEST = new BigDecimal("0.0001");
    private static final int DIGITS = 4;

    private Figures() {}

    public static String credits(Credits amount) {
        return rounded(amount.toDecimal());
    }

    public static String perHour(Rate rate) {
        return rounded(rate.perHour());
    }

    /** Four digits, but every whole credit and at most four decimals. What is not nothing never shows as 0. */
    static String rounded(BigDecimal value) {
        if (value.signum() > 0 && value.compareTo(SMALLEST) < 0) {
            return "<" + SMALLEST;
        }
        int wholeDigits = Math.max(0, value.precision() - value.scale());
        return plain(value, Math.max(0, DIGITS - wholeDigits));
    }

    public static String percent(double fraction) {
        return fraction > 0 && fraction < 0.001
                ? "<0.1%"
                : plain(BigDecimal.valueOf(fraction).movePointRight(2), 1) + "%";
    }

    public static String cores(double count) {
        return plain(BigDecimal.valueOf(count), 2);
    }

    /** A time to the second, in UTC. */
    public static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", "");
    }

    /** An exact amount with its unit. */
    public static String amount(Credits amount) {
        return amount + (amount.equals(Credits.of(1)) ? " credit" : " credits");
    }

    private static String plain(BigDecimal value, int decimals) {
        return value.setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
