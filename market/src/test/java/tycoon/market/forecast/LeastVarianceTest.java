package tycoon.market.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LeastVarianceTest {
    private static LeastVariance.Host host(double... prices) {
        return new LeastVariance.Host(Prices.day(prices), 1);
    }

    @Test
    void independentHostsAreWeightedByTheInverseOfTheirVariance() {
        assertThat(LeastVariance.weights(new double[][] {{1, 0}, {0, 4}}))
                .containsExactly(new double[] {0.8, 0.2}, within(1e-6));
    }

    @Test
    void aHostThatWouldBeSoldShortGetsNothing() {
        assertThat(LeastVariance.weights(new double[][] {{1, 1.8}, {1.8, 4}})).containsExactly(1, 0);
    }

    @Test
    void hostsThatMoveAgainstEachOtherCancelOutThoughOneStartedLater() {
        LeastVariance spread = LeastVariance.over(List.of(host(2, 1, 3, 1, 3), host(Double.NaN, 3, 1, 3, 1)));

        assertThat(spread.weights().get(0)).isCloseTo(0.536, within(1e-3));
        assertThat(spread.mean().toDouble()).isCloseTo(2, within(1e-9));
        assertThat(spread.deviation().toDouble()).isCloseTo(0, within(1e-6));
    }

    @Test
    void idleHostsShareAlike() {
        assertThat(LeastVariance.over(List.of(host(0, 0), host(0, 0))).weights())
                .containsExactly(0.5, 0.5);
        assertThat(LeastVariance.over(List.of(host(0, 0), host(1, 5), host(0, 0)))
                        .weights()
                        .get(0))
                .isCloseTo(0.5, within(1e-6));
    }

    @Property(seed = "9", tries = 100)
    void theWeightsAreASpreadThatIsNoWorseThanAnEvenOneOrAnyOneHost(@ForAll long seed) {
        Random random = new Random(seed);
        List<LeastVariance.Host> hosts = IntStream.rangeClosed(0, random.nextInt(12))
                .mapToObj(index -> new LeastVariance.Host(Prices.random(random), 1 + random.nextInt(8)))
                .toList();
        LeastVariance spread = LeastVariance.over(hosts);

        assertThat(spread.weights()).allSatisfy(weight -> assertThat(weight).isNotNegative());
        assertThat(spread.weights().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(1, within(1e-9));
        assertThat(spread.deviation()).isLessThanOrEqualTo(spread.evenDeviation());
        double slack = 1e-3 * spread.evenDeviation().toDouble();
        assertThat(hosts)
                .allSatisfy(host -> assertThat(spread.deviation().toDouble())
                        .isLessThanOrEqualTo(
                                LeastVariance.over(List.of(host)).deviation().toDouble() + slack));
    }
}
