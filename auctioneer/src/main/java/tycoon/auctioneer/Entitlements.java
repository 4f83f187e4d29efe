package tycoon.auctioneer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tycoon.virt.VmId;

/** Turns shares of the memory or the disk into bytes. */
final class Entitlements {
    /** What every VM is entitled to whatever it bids, which is enough to log in and tidy up. */
    static final long FLOOR_BYTES = 32L << 20;

    private Entitlements() {}

    /** Each gets its share, but at least the floor; what that takes comes from the others in proportion. */
    static Map<VmId, Long> of(Map<VmId, Double> shares, long capacity) {
        List<Map.Entry<VmId, Double>> smallestFirst = new ArrayList<>(shares.entrySet());
        smallestFirst.sort(Map.Entry.comparingByValue());
        long floor = Math.min(FLOOR_BYTES, capacity / Math.max(1, shares.size()));
        double sharesLeft =
                shares.values().stream().mapToDouble(Double::doubleValue).sum();
        long left = capacity;
        Map<VmId, Long> bytes = new HashMap<>();
        for (Map.Entry<VmId, Double> share : smallestFirst) {
            long due = share.getValue() == 0 ? 0 : (long) (left * Math.min(1, share.getValue() / sharesLeft));
            bytes.put(share.getKey(), Math.max(floor, due));
            left -= Math.max(floor, due);
            sharesLeft -= share.getValue();
        }
        return bytes;
    }
}
