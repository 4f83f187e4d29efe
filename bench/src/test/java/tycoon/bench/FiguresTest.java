package tycoon.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FiguresTest {
    @Test
    void samplesGiveTheirMedianRangeAndPercentiles() {
        Samples hundred = new Samples(
                IntStream.rangeClosed(1, 100).mapToObj(value -> 101.0 - value).toList());

        assertThat(hundred.describe("ms")).isEqualTo("50.5 ms (1 to 100, n=100)");
        assertThat(hundred.percentile(0.99)).isEqualTo(99);
    }

    @Test
    void theDueFollowsTheBidsUpToACoreAThread() {
        List<Cpu.Tenant> tenants = List.of(new Cpu.Tenant(8, 1), new Cpu.Tenant(1, 1), new Cpu.Tenant(2, 3));

        assertThat(Cpu.worstMiss(tenants, List.of(30.0, 10.0, 20.0), 2)).isCloseTo(0, within(1e-9));
        assertThat(Cpu.worstMiss(tenants, List.of(30.0, 13.0, 17.0), 2)).isCloseTo(5, within(1e-9));
    }
}
