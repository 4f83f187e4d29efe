package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Divides a total in proportion to weights, giving nobody more than it asks for and sharing what that leaves. */
final class WaterFilling {
    private WaterFilling() {}

    /** Every key of {@code demands} needs a weight above 0. */
    static <K> Map<K, Double> divide(double total, Map<K, Double> weights, Map<K, Double> demands) {
        ToDoubleFunction<K> weight = key -> requireNonNull(weights.get(key));
        List<Map.Entry<K, Double>> modestFirst = new ArrayList<>(demands.entrySet());
        modestFirst.sort(
                Comparator.comparingDouble(demand -> demand.getValue() / weight.applyAsDouble(demand.getKey())));
        // Summed from the end, since subtracting a huge weight from a running total would leave only rounding error.
        double[] weightFrom = new double[modestFirst.size() + 1];
        for (int index = modestFirst.size() - 1; index >= 0; index--) {
            weightFrom[index] = weightFrom[index + 1]
                    + weight.applyAsDouble(modestFirst.get(index).getKey());
        }
        Map<K, Double> parts = new HashMap<>();
        double left = Math.max(0, total);
        for (int index = 0; index < modestFirst.size(); index++) {
            K key = modestFirst.get(index).getKey();
            double part =
                    Math.min(modestFirst.get(index).getValue(), left * (weight.applyAsDouble(key) / weightFrom[index]));
            parts.put(key, part);
            left -= part;
        }
        return parts;
    }
}
