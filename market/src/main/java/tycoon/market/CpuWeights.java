package tycoon.market;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Turns shares of any ratio into the kernel's small whole weights.
 *
 * @param min the least weight that the kernel takes
 * @param max the greatest
 */
public record CpuWeights(int min, int max) {
    // At this weight, rounding costs a tenant at most half a percent of its share.
    private static final double FINE_WEIGHT = 100;

    /**
     * Scales the shares so that the largest gets the greatest weight. If that would squeeze the busy tenants into a few
     * units, idle tenants are clamped instead: the ratios that count are those among the VMs that want the CPU.
     */
    public <K> Map<K, Integer> of(Map<K, Double> shares, Set<K> busy) {
        double largest = 0;
        double largestBusy = 0;
        double smallestBusy = Double.POSITIVE_INFINITY;
        for (Map.Entry<K, Double> entry : shares.entrySet()) {
            double share = entry.getValue();
            largest = Math.max(largest, share);
            if (share > 0 && busy.contains(entry.getKey())) {
                largestBusy = Math.max(largestBusy, share);
                smallestBusy = Math.min(smallestBusy, share);
            }
        }
        double scale = largest == 0 ? 0 : max / largest;
        if (largestBusy > 0) {
            scale = Math.max(scale, Math.min(max / largestBusy, FINE_WEIGHT / smallestBusy));
        }
        Map<K, Integer> weights = new HashMap<>();
        for (Map.Entry<K, Double> entry : shares.entrySet()) {
            weights.put(entry.getKey(), (int) Math.max(min, Math.min(max, Math.round(entry.getValue() * scale))));
        }
        return weights;
    }
}
