package tycoon.market;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;

/**
 * A continuous bid for one resource: a balance, and an interval to spend it over.
 *
 * @param interval the interval as it was last set; {@link #remainingInterval} is the one in force
 * @param steadyRate the rate that a steady bid holds; empty for a bid that decays with its balance
 * @param carry what is owed but is less than the smallest amount, in billionths of that amount
 */
public record Bid(Credits balance, Duration interval, Optional<Rate> steadyRate, long carry) {
    public static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(10_000_000);
    public static final Duration MIN_INTERVAL = Duration.ofSeconds(1);
    public static final Duration MAX_INTERVAL = Duration.ofSeconds(1_000_000_000);

    private static final BigInteger CARRY_PER_NANO = BigInteger.valueOf(1_000_000_000);

    public Bid {
        requireInterval(interval);
        if (balance.nanos() < 0) {
            throw new IllegalArgumentException("a balance cannot be negative, as " + balance + " is");
        }
    }

    public static Bid of(Credits balance, Duration interval, boolean steady) {
        return new Bid(balance, interval, Optional.empty(), 0).over(interval, steady);
    }

    /** Returns the interval if a bid may have it. */
    public static Duration requireInterval(Duration interval) {
        if (interval.compareTo(MIN_INTERVAL) < 0 || interval.compareTo(MAX_INTERVAL) > 0) {
            throw new IllegalArgumentException("an interval must be from 1 to " + MAX_INTERVAL.toSeconds()
                    + " seconds, not "
                    + Decimals.seconds(interval).stripTrailingZeros().toPlainString());
        }
        return interval;
    }

    /** The bid itself: the most that is charged a second. */
    public Rate rate() {
        return balance.isZero() ? Rate.ZERO : steadyRate.orElseGet(() -> Rate.of(balance, interval));
    }

    public boolean isSteady() {
        return steadyRate.isPresent();
    }

    /** The interval in force, which for a steady bid counts down with the balance. */
    public Duration remainingInterval() {
        return steadyRate.flatMap(rate -> rate.timeToSpend(balance)).orElse(interval);
    }

    /** The same balance, spent from now on over another interval. */
    public Bid over(Duration newInterval, boolean steady) {
        Rate rate = Rate.of(balance, requireInterval(newInterval));
        return new Bid(balance, newInterval, steady ? Optional.of(rate) : Optional.empty(), carry);
    }

    /** More credits at the same pace: a steady bid lasts longer, and a decaying one rises. */
    public Bid plus(Credits more) {
        Bid funded = new Bid(balance.plus(more), interval, steadyRate, carry);
        // A steady bid that was set while empty has no rate to hold yet.
        return steadyRate.filter(Rate::isZero).isPresent() ? funded.over(interval, true) : funded;
    }

    public Bid emptied() {
        return new Bid(Credits.ZERO, interval, steadyRate, carry);
    }

    /** The bid after paying a rate for a time. It never pays more than its balance. */
    public Bid after(Rate charge, Duration elapsed) {
        if (elapsed.isNegative()) {
            throw new IllegalArgumentException("time cannot run backwards, as it does by " + elapsed);
        }
        BigInteger[] nanosAndCarry = charge.perSecond()
                .multiply(Decimals.seconds(elapsed))
                .movePointRight(Rate.DECIMALS)
                .toBigInteger()
                .add(BigInteger.valueOf(carry))
                .divideAndRemainder(CARRY_PER_NANO);
        if (nanosAndCarry[0].compareTo(BigInteger.valueOf(balance.nanos())) >= 0) {
            return new Bid(Credits.ZERO, interval, steadyRate, 0);
        }
        Credits paid = new Credits(nanosAndCarry[0].longValueExact());
        return new Bid(balance.minus(paid), interval, steadyRate, nanosAndCarry[1].longValueExact());
    }
}
