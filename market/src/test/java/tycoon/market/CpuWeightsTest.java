package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CpuWeightsTest {
    private final CpuWeights weights = new CpuWeights(2, 10_000);

    @Test
    void keepsTheRatioOfTinyShares() {
        assertThat(weights.of(Map.of("a", 1e-12, "b", 4e-12), Set.of())).isEqualTo(Map.of("a", 2500, "b", 10_000));
    }

    @Test
    void aHugeIdleBidDoesNotFlattenTheBusyOnes() {
        assertThat(weights.of(Map.of("idle", 1.0, "a", 1e-9, "b", 3e-9), Set.of("a", "b")))
                .isEqualTo(Map.of("idle", 10_000, "a", 100, "b", 300));
    }

    @Property(seed = "7", tries = 300)
    void staysInRangeAndInOrder(
            @ForAll Map<@IntRange(max = 20) Integer, @DoubleRange(max = 1e9) Double> shares,
            @ForAll Set<@IntRange(max = 20) Integer> busy) {
        Map<Integer, Integer> scaled = weights.of(shares, busy);
        assertThat(shares.keySet().stream()
                        .sorted(Comparator.comparing(shares::get))
                        .map(scaled::get)
                        .toList())
                .isSorted()
                .allMatch(weight -> weight >= 2 && weight <= 10_000);
    }
}
