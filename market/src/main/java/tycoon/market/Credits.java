package tycoon.market;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Stream;

/** An amount of money, exact to nine decimals. Arithmetic throws {@link ArithmeticException} on overflow. */
public record Credits(long nanos) implements Comparable<Credits> {
    public static final Credits ZERO = new Credits(0);

    /** The most that one request may move. */
    public static final Credits MAX_AMOUNT = of(1_000_000_000);

    static final int DECIMALS = 9;

    public static Credits of(long whole) {
        return new Credits(Math.multiplyExact(whole, 1_000_000_000L));
    }

    /** Reads a plain decimal such as {@code 10} or {@code 0.25}, and never rounds. */
    public static Credits parse(String text) {
        BigDecimal value = Decimals.parse(text, "an amount of credits");
        if (value.stripTrailingZeros().scale() > DECIMALS) {
            throw new IllegalArgumentException(text + " is too fine: credits have at most nine decimals");
        }
        BigInteger nanos = value.movePointRight(DECIMALS).toBigIntegerExact();
        if (nanos.bitLength() >= Long.SIZE) {
            throw new IllegalArgumentException(text + " is too large: an amount is at most " + MAX_AMOUNT + " credits");
        }
        return new Credits(nanos.longValue());
    }

    public static Credits sum(Stream<Credits> amounts) {
        return amounts.reduce(ZERO, Credits::plus);
    }

    /** Returns this amount if one request may move it. */
    public Credits requirePayable() {
        if (nanos <= 0 || nanos > MAX_AMOUNT.nanos) {
            throw new IllegalArgumentException(
                    "an amount must be above 0 and at most " + MAX_AMOUNT + " credits, not " + this);
        }
        return this;
    }

    public Credits plus(Credits other) {
        return new Credits(Math.addExact(nanos, other.nanos));
    }

    public Credits minus(Credits other) {
        return new Credits(Math.subtractExact(nanos, other.nanos));
    }

    public Credits min(Credits other) {
        return nanos <= other.nanos ? this : other;
    }

    public boolean isZero() {
        return nanos == 0;
    }

    public boolean exceeds(Credits other) {
        return nanos > other.nanos;
    }

    public BigDecimal toDecimal() {
        return BigDecimal.valueOf(nanos, DECIMALS);
    }

    @Override
    public int compareTo(Credits other) {
        return Long.compare(nanos, other.nanos);
    }

    @Override
    public String toString() {
        return toDecimal().stripTrailingZeros().toPlainString();
    }
}
