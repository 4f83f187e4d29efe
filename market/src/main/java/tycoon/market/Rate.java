package tycoon.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Credits a second: a bid, a price or a pace of spending. It has eighteen decimals, so that the least balance over the
 * longest interval is still a bid.
 */
public record Rate(BigDecimal perSecond) implements Comparable<Rate> {
    static final int DECIMALS = 18;

    public static final Rate ZERO = new Rate(BigDecimal.ZERO);

    public Rate {
        if (perSecond.signum() < 0) {
            throw new IllegalArgumentException("a rate cannot be negative, as " + perSecond.toPlainString() + " is");
        }
        perSecond = perSecond.setScale(DECIMALS, RoundingMode.DOWN);
    }

    /** The rate that spends an amount in an interval. */
    public static Rate of(Credits amount, Duration interval) {
        return new Rate(amount.toDecimal().divide(Decimals.seconds(interval), DECIMALS, RoundingMode.DOWN));
    }

    public static Rate parse(String text) {
        return new Rate(Decimals.parse(text, "a rate in credits a second"));
    }

    public static Rate sum(Stream<Rate> rates) {
        return rates.reduce(ZERO, Rate::plus);
    }

    public Rate plus(Rate other) {
        return new Rate(perSecond.add(other.perSecond));
    }

    public Rate times(double factor) {
        return new Rate(perSecond.multiply(BigDecimal.valueOf(factor)));
    }

    public BigDecimal perHour() {
        return perSecond.multiply(BigDecimal.valueOf(3600));
    }

    /** How long an amount lasts at this rate, in whole seconds and saturating; empty if for ever. */
    public Optional<Duration> timeToSpend(Credits amount) {
        if (isZero()) {
            return Optional.empty();
        }
        BigDecimal seconds = amount.toDecimal().divide(perSecond, 0, RoundingMode.HALF_UP);
        return Optional.of(Duration.ofSeconds(
                seconds.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact()));
    }

    public boolean isZero() {
        return perSecond.signum() == 0;
    }

    public double toDouble() {
        return perSecond.doubleValue();
    }

    @Override
    public int compareTo(Rate other) {
        return perSecond.compareTo(other.perSecond);
    }

    @Override
    public String toString() {
        return perSecond.stripTrailingZeros().toPlainString();
    }
}
