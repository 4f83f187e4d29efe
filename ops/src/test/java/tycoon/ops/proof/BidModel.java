package tycoon.ops.proof;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The most that one bid may be charged, by the orders that its owner gave and the true time. */
final class BidModel {
    /** The product rounds down and carries the remainder, which can make a later charge this much larger. */
    private static final long CARRY = 2;

    long balance;
    long spent;
    private Instant decided;
    private double intervalNanos;
    private boolean steady;
    private double steadyRate;
    private double allowance;
    private long atNanos;

    BidModel(long balance, Duration interval, boolean steady, Instant decided, long nowNanos) {
        this.balance = balance;
        this.decided = decided;
        this.atNanos = nowNanos;
        pace(interval, Optional.of(steady), decided);
    }

    /** Takes the host's word for all that the bid has paid by now, if the bid allows that much. */
    void charge(long total, long nowNanos, String what) {
        allowance += (steady ? steadyRate : balance / intervalNanos) * (nowNanos - atNanos);
        atNanos = nowNanos;
        long charge = total - spent;
        Invariant.WITHIN_BID.require(
                charge >= 0 && charge <= balance && charge <= allowance + CARRY,
                () -> what + " is charged " + charge + " of " + balance + ", and its bid allows " + allowance);
        balance -= charge;
        spent = total;
        allowance = charge > 0 ? 0 : allowance;
    }

    void fund(long amount) {
        balance += amount;
        steadyRate = steadyRate == 0 ? balance / intervalNanos : steadyRate;
    }

    /** An order that was given before the one in force changes nothing. */
    void pace(Duration interval, Optional<Boolean> newSteady, Instant given) {
        if (!given.isBefore(decided)) {
            decided = given;
            intervalNanos = interval.toNanos();
            steady = newSteady.orElse(steady);
            steadyRate = balance / intervalNanos;
        }
    }
}
