package tycoon.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which VMs bid too little to run at all on a contended CPU. */
public final class Outbidding {
    /** A VM is outbid when its bid is under this part of what the others spend. */
    public static final double THRESHOLD = 0.001;

    // Thawing asks for more room than freezing does, so that a VM on the edge does not flap.
    private static final double THAW_SLACK = 2 * Auction.CONTENDED_SLACK;

    private Outbidding() {}

    /**
     * One VM over the last period.
     *
     * @param spending what it pays a second
     * @param usage its share of the CPU
     * @param outbid whether it is frozen as outbid now
     */
    public record Bidder(Rate bid, Rate spending, double usage, boolean outbid) {
        // A huge bid pays a lot even for a trickle, and must not freeze anyone by that.
        private double busySpending() {
            return usage < Auction.IDLE_USAGE ? 0 : spending.toDouble();
        }
    }

    /**
     * The VMs to hold frozen. The CPU counts as contended for a VM only if it would stay full without that VM: a tiny
     * bid that soaks up what others leave idle is in nobody's way.
     *
     * @param slack the share of the CPU that was idle
     */
    public static <K> Set<K> outbid(Map<K, Bidder> bidders, double slack) {
        List<Map.Entry<K, Bidder>> smallestFirst = new ArrayList<>(bidders.entrySet());
        smallestFirst.sort(Comparator.comparing(entry -> entry.getValue().bid()));
        double spending =
                bidders.values().stream().mapToDouble(Bidder::busySpending).sum();
        double freed = slack;
        Set<K> outbid = new HashSet<>();
        for (Map.Entry<K, Bidder> entry : smallestFirst) {
            Bidder bidder = entry.getValue();
            double others = spending - bidder.busySpending();
            boolean contended = freed + bidder.usage() < (bidder.outbid() ? THAW_SLACK : Auction.CONTENDED_SLACK);
            if (contended && bidder.bid().toDouble() < THRESHOLD * others) {
                outbid.add(entry.getKey());
                spending = others;
                freed += bidder.usage();
            }
        }
        return outbid;
    }
}
