package tycoon.market.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Rate;

class PriceStatisticsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-12})
    void knownMomentsAndQuantilesAtAnyScale(double unit) {
        double[] prices = DoubleStream.of(2, 4, 4, 4, Double.NaN, 5, 5, 7, 9)
                .map(price -> price * unit)
                .toArray();
        PriceStatistics statistics = PriceStatistics.of(Prices.day(prices)).orElseThrow();

        assertThat(statistics.count()).isEqualTo(8);
        assertThat(statistics.mean().toDouble() / unit).isCloseTo(5, within(1e-5));
        assertThat(statistics.deviation().toDouble() / unit).isCloseTo(Math.sqrt(32 / 7.0), within(1e-5));
        assertThat(statistics.skewness()).isCloseTo(0.818488, within(1e-5));
        assertThat(statistics.kurtosis()).isCloseTo(0.940625, within(1e-5));
        assertThat(statistics.median().toDouble() / unit).isCloseTo(4.5, within(1e-5));
        assertThat(statistics.p90().toDouble() / unit).isCloseTo(7.6, within(1e-5));
    }

    @Test
    void aFlatPriceHasNoShapeAndNoPricesHaveNoStatistics() {
        PriceStatistics flat =
                PriceStatistics.of(Prices.day(Prices.repeated(50, 0.1))).orElseThrow();

        assertThat(flat.deviation()).isEqualTo(Rate.ZERO);
        assertThat(List.of(flat.skewness(), flat.kurtosis())).containsOnly(0.0);
        assertThat(PriceStatistics.of(Prices.day())).isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void quantilesAreInOrderAndMomentsAreFinite(@ForAll long seed) {
        PriceStatistics of = PriceStatistics.of(Prices.random(new Random(seed))).orElseThrow();

        assertThat(List.of(of.min(), of.p10(), of.median(), of.p90(), of.p99(), of.max()))
                .isSorted();
        assertThat(of.mean()).isBetween(of.min(), of.max());
        assertThat(of.skewness() + of.kurtosis()).isFinite();
    }

    @Test
    void aGapEndsARun() {
        assertThat(Prices.day(1, 2, Double.NaN, 3).runs())
                .containsExactly(
                        new PriceSeries.Run(Instant.EPOCH, List.of(Prices.rate(1), Prices.rate(2))),
                        new PriceSeries.Run(Instant.ofEpochSecond(900), List.of(Prices.rate(3))));
    }

    @Test
    void aSeriesThatOverlapsItselfOrOutgrowsItsWindowIsRefused() {
        PriceSeries.Run run = new PriceSeries.Run(Instant.EPOCH, List.of(Rate.ZERO));

        assertThatIllegalArgumentException().isThrownBy(() -> new PriceSeries(PriceWindow.DAY, List.of(run, run)));
        assertThatIllegalArgumentException().isThrownBy(() -> Prices.day(Prices.repeated(289, 1)));
    }
}
