package tycoon.protocol;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them: {@code 512M}, {@code 2GiB}, {@code 1.5G}. Every unit is a power of 1024. */
public final class Sizes {
    private static final String UNITS = "KMGTP";

    private Sizes() {}

    /** The size in bytes. The unit is required, since a bare 512 is more often a slip than 512 bytes. */
    public static long parse(String text) {
        Matcher parts = Pattern.compile("([0-9]{1,19}(?:\\.[0-9]{1,9})?) ?(?:([KMGTP])(?:I?B|I)?|B)")
                .matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    Printable.quoted(text) + " is not a size: write it with a unit, as in 512M or 2GiB");
        }
        int power = parts.group(2) == null ? 0 : UNITS.indexOf(parts.group(2)) + 1;
        BigInteger bytes = new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(1L << (10 * power)))
                .toBigInteger();
        if (bytes.bitLength() > 60) {
            throw new IllegalArgumentException(Printable.quoted(text) + " is too large a size");
        }
        return bytes.longValue();
    }

    /** About three digits, such as {@code 512M} or {@code 1.5G}. */
    public static String format(long bytes) {
        int power = Math.min((Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(bytes, 1))) / 10, UNITS.length());
        double count = bytes / (double) (1L << (10 * power));
        if (Math.round(count) == 1024 && power < UNITS.length()) {
            return format(1024L << (10 * power));
        }
        return BigDecimal.valueOf(count)
                        .setScale(count < 100 ? 1 : 0, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + (power == 0 ? "B" : UNITS.substring(power - 1, power));
    }
}
