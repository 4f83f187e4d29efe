package tycoon.market.forecast;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Rate;

/**
 * What a steady bid is up against on one host.
 *
 * <p>Against tenants who are always busy, a bid of x gets x / (x + y) at a price of y. But a tenant who uses little pays
 * little of its bid, and more of it as a newcomer presses. Such tenants can keep the newcomer from a share s only if they
 * use over 1 - s of the host within their entitlements, and then all bids together are under y / (1 - s). So a bid of
 * y s / (1 - s)^2 wins s whatever bids lie behind the price, and no smaller one does.
 *
 * <p>Either share is convex in the price, so a price that moves gives at least the share that its mean would.
 */
public final class Terms {
    /** An idle host would go whole for nothing. It is taken to have one tenant, with 10 credits at the default interval. */
    private static final double LEAST_PRICE = 1e-6;

    private final double capacity;
    private final Rate reservePrice;
    private final double rivalry;

    public Terms(double capacity, Rate price, Rate reservePrice) {
        if (!Double.isFinite(capacity) || capacity <= 0) {
            throw new IllegalArgumentException("a capacity must be above 0, not " + capacity);
        }
        this.capacity = capacity;
        this.reservePrice = reservePrice;
        this.rivalry = Math.max(price.toDouble(), Math.max(reservePrice.toDouble(), LEAST_PRICE));
    }

    /** Returns the share if a finite bid can hold it. */
    public static double requireShare(double share) {
        if (share > 0 && share < 1) {
            return share;
        }
        throw new IllegalArgumentException(
                "a share must be above 0% and under 100%, since others keep a part at any bid");
    }

    /** What holding a share for a time costs at most; empty if that is more than one request may move. */
    public Optional<Credits> budgetFor(double share, Duration time) {
        return budgetAt(bidFor(requireShare(share)), time);
    }

    /** The least share that a budget holds for a time, whatever the bids behind the price. */
    public double shareFor(Credits budget, Duration time) {
        double ratio = ratio(budget, time);
        return 2 * ratio / (2 * ratio + 1 + Math.sqrt(4 * ratio + 1));
    }

    /** The share that a budget holds if others' spending does not rise in answer. */
    public double likelyShareFor(Credits budget, Duration time) {
        double ratio = ratio(budget, time);
        return ratio / (ratio + 1);
    }

    /** The bid as a multiple of the price; none if it is under the reserve price. */
    private double ratio(Credits budget, Duration time) {
        Rate bid = Rate.of(budget, time);
        return bid.compareTo(reservePrice) < 0 ? 0 : bid.toDouble() / rivalry;
    }

    double bidFor(double share) {
        return rivalry * share / ((1 - share) * (1 - share));
    }

    /** What others are taken to spend a second. */
    double rivalry() {
        return rivalry;
    }

    double capacity() {
        return capacity;
    }

    Rate reservePrice() {
        return reservePrice;
    }

    /** The budget for a bid, or for the reserve price if that is higher. */
    Optional<Credits> budgetAt(double bid, Duration time) {
        BigDecimal nanos = Rates.of(bid)
                .perSecond()
                .max(reservePrice.perSecond())
                .multiply(BigDecimal.valueOf(time.toNanos()))
                .setScale(0, RoundingMode.UP)
                .max(BigDecimal.ONE);
        return nanos.compareTo(BigDecimal.valueOf(Credits.MAX_AMOUNT.nanos())) > 0
                ? Optional.empty()
                : Optional.of(new Credits(nanos.longValueExact()));
    }
}
