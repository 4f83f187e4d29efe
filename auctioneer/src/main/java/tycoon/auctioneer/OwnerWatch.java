package tycoon.auctioneer;

import java.time.Duration;

/**
 * Whether the machine's owner is using it. The answer changes only when the load has said otherwise for a while, and the
 * load that thaws is lower than the one that freezes.
 *
 * @param contrary how long the load has disagreed with {@code busy}
 */
record OwnerWatch(boolean busy, Duration contrary) {
    static final OwnerWatch AWAY = new OwnerWatch(false, Duration.ZERO);

    /** The loads are in cores, used outside the VMs. */
    record Rule(double freezeAbove, Duration freezeAfter, double thawBelow, Duration thawAfter) {}

    OwnerWatch after(double outsideCores, Duration elapsed, Rule rule) {
        if (busy ? outsideCores >= rule.thawBelow() : outsideCores <= rule.freezeAbove()) {
            return new OwnerWatch(busy, Duration.ZERO);
        }
        Duration longer = contrary.plus(elapsed);
        return longer.compareTo(busy ? rule.thawAfter() : rule.freezeAfter()) >= 0
                ? new OwnerWatch(!busy, Duration.ZERO)
                : new OwnerWatch(busy, longer);
    }
}
