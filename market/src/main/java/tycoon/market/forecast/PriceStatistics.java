package tycoon.market.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import tycoon.market.Rate;

/**
 * How the prices of a window's slots are distributed. The moments are a sample's, corrected for its size.
 *
 * @param count how many slots have a price
 * @param skewness 0 for a price that never moved, or for too few slots
 * @param kurtosis the excess over a normal distribution's; 0 likewise
 */
public record PriceStatistics(
        PriceWindow window,
        int count,
        Rate mean,
        Rate deviation,
        double skewness,
        double kurtosis,
        Rate min,
        Rate p10,
        Rate median,
        Rate p90,
        Rate p99,
        Rate max) {
    /** Empty if no slot has a price. */
    public static Optional<PriceStatistics> of(PriceSeries series) {
        if (series.runs().isEmpty()) {
            return Optional.empty();
        }
        DescriptiveStatistics prices = new DescriptiveStatistics(series.known());
        prices.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_7));
        DescriptiveStatistics shape = shapeOf(prices);
        return Optional.of(new PriceStatistics(
                series.window(),
                series.count(),
                Rates.of(prices.getMean()),
                Rates.of(prices.getStandardDeviation()),
                zeroIfUndefined(shape.getSkewness()),
                zeroIfUndefined(shape.getKurtosis()),
                Rates.of(prices.getMin()),
                Rates.of(prices.getPercentile(10)),
                Rates.of(prices.getPercentile(50)),
                Rates.of(prices.getPercentile(90)),
                Rates.of(prices.getPercentile(99)),
                Rates.of(prices.getMax())));
    }

    /** The prices stretched to lie from 0 to 1, since the library takes a tiny variance for none. */
    private static DescriptiveStatistics shapeOf(DescriptiveStatistics prices) {
        double min = prices.getMin();
        double range = prices.getMax() - min;
        return new DescriptiveStatistics(Arrays.stream(prices.getValues())
                .map(price -> range == 0 ? 0 : (price - min) / range)
                .toArray());
    }

    private static double zeroIfUndefined(double moment) {
        return Double.isFinite(moment) ? moment : 0;
    }
}
