package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ShiftingTest {
    @Test
    void twoBusyHostsOfTenGetMostOfWhatTheIdleOnesBid() {
        double[] bids = new double[10];
        Arrays.fill(bids, 1);

        assertThat(Shifting.toBusy(bids, host -> host < 2, 0.9))
                .containsExactly(new double[] {4.6, 4.6, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, within(1e-12));
    }

    @Property(seed = "5", tries = 200)
    void theTotalStays(@ForAll @Size(max = 20) List<@DoubleRange(max = 1000) Double> rates, @ForAll int busy) {
        double[] bids = rates.stream().mapToDouble(Double::doubleValue).toArray();

        assertThat(Arrays.stream(Shifting.toBusy(bids, host -> (busy >> host & 1) == 1, 0.9))
                        .sum())
                .isCloseTo(Arrays.stream(bids).sum(), within(1e-6));
    }
}
