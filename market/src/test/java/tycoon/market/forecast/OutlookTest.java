package tycoon.market.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Bid;

class OutlookTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private static Outlook ahead(Duration horizon, PriceSeries... history) {
        return Outlook.of(
                List.of(history), Prices.rate(7), new Basis(horizon, 0.9, PriceBound.CHEBYSHEV, Forecast.MEAN));
    }

    @Test
    void knownBoundsAtNinetyPercent() {
        assertThat(PriceBound.NORMAL.deviations(0.9)).isCloseTo(1.2816, within(1e-4));
        assertThat(PriceBound.CHEBYSHEV.deviations(0.9)).isCloseTo(3, within(1e-12));
        assertThat(ahead(HOUR, Prices.day(8, 10, 12)).bound()).isEqualTo(Prices.rate(10 + 3 * 2));
    }

    @Property(seed = "2", tries = 200)
    void chebyshevsBoundHoldsForAnyPrices(@ForAll long seed) {
        PriceSeries series = Prices.random(new Random(seed));
        double bound = ahead(HOUR, series).bound().toDouble() * (1 + 1e-6);

        assertThat(DoubleStream.of(series.known())
                        .filter(price -> price > bound)
                        .count())
                .isLessThanOrEqualTo(series.count() / 10);
    }

    @Test
    void theFitRecoversAKnownProcess() {
        Random random = new Random(3);
        double[] series = DoubleStream.iterate(0, last -> 0.8 * last + random.nextGaussian())
                .limit(50_000)
                .toArray();

        assertThat(Autoregression.fit(series)).containsExactly(new double[] {0.8, 0, 0, 0, 0, 0}, within(0.02));
    }

    @Test
    void theAutoregressiveForecastFollowsARhythmAndInTheLongRunIsTheMean() {
        PriceSeries swinging = Prices.day(Prices.repeated(100, 1, 3));

        assertThat(Forecast.LAST.over(swinging, HOUR)).isEqualTo(Prices.rate(3));
        assertThat(Forecast.AUTOREGRESSIVE.over(swinging, Duration.ofMinutes(5)).toDouble())
                .isCloseTo(1, within(0.05));
        assertThat(Forecast.AUTOREGRESSIVE.over(swinging, Bid.MAX_INTERVAL).toDouble())
                .isCloseTo(2, within(1e-3));
    }

    @Property(seed = "4", tries = 200)
    void noForecastRunsAway(
            @ForAll long seed, @ForAll Forecast forecast, @ForAll @IntRange(min = 1, max = 1_000_000) int seconds) {
        PriceSeries series = Prices.random(new Random(seed));

        assertThat(forecast.over(series, Duration.ofSeconds(seconds)))
                .isLessThanOrEqualTo(
                        PriceStatistics.of(series).orElseThrow().max().times(2));
    }

    @Test
    void trustTakesThreeHorizonsOfHistory() {
        assertThat(ahead(HOUR, Prices.day(Prices.repeated(35, 1))).trusted()).isFalse();
        assertThat(ahead(HOUR, Prices.day(Prices.repeated(36, 1))).trusted()).isTrue();
        assertThat(ahead(HOUR)).isEqualTo(new Outlook(Prices.rate(7), Prices.rate(7), Duration.ZERO, false));
    }

    @Test
    void aNewHostIsJudgedByItsFinerWindow() {
        PriceSeries hour = Prices.of(PriceWindow.HOUR, Prices.repeated(60, 2));

        assertThat(ahead(HOUR, hour, Prices.day(1, 1)).expected()).isEqualTo(Prices.rate(2));
        assertThat(ahead(HOUR, Prices.of(PriceWindow.HOUR, 2), Prices.day(2)).history())
                .hasSeconds(10);
        assertThat(ahead(HOUR, hour, Prices.day(Prices.repeated(30, 1))).expected())
                .isEqualTo(Prices.rate(1));
    }
}
