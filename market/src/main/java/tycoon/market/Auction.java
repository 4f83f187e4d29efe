package tycoon.market;

/** The proportional-share auction for one resource. Shares and usage are fractions of the host's capacity. */
public final class Auction {
    /** A tenant that uses less than this is idle: it competes with nobody and freezes nobody. */
    public static final double IDLE_USAGE = 0.01;

    /** A resource is contended when less than this is left over. */
    public static final double CONTENDED_SLACK = 0.1;

    private Auction() {}

    /** The share that a bid is entitled to, given the sum of all bids, its own included. */
    public static double entitlement(Rate bid, Rate allBids) {
        return allBids.isZero() ? 0 : Math.min(bid.toDouble() / allBids.toDouble(), 1);
    }

    /** The charge a second: the bid, less in proportion for using less than the entitlement. */
    public static Rate charge(Rate bid, double entitlement, double usage) {
        if (usage <= 0) {
            return Rate.ZERO;
        }
        return usage >= entitlement ? bid : bid.times(usage / entitlement);
    }

    /**
     * Whether tenants compete for a resource.
     *
     * @param claimants how many tenants use it, or would if they were not outbid
     * @param slack the share of it that nobody uses
     */
    public static boolean isContended(long claimants, double slack) {
        return claimants > 1 && slack < CONTENDED_SLACK;
    }
}
