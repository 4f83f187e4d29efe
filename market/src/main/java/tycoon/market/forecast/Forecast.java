package tycoon.market.forecast;

import java.time.Duration;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import tycoon.market.Rate;

/** A way to tell the mean price of the time ahead. */
public enum Forecast {
    /** The price stays as it is. */
    LAST,
    /** The price is what it has been on average. */
    MEAN,
    /** The price goes back to its mean in the way that it has before. */
    AUTOREGRESSIVE;

    /** The mean price from the end of a series, which must not be empty, to a horizon. */
    public Rate over(PriceSeries series, Duration horizon) {
        double[] prices = series.known();
        double mean = StatUtils.mean(prices);
        long steps = Math.max(1, horizon.dividedBy(series.window().step()));
        return Rates.of(
                switch (this) {
                    case LAST -> prices[prices.length - 1];
                    case MEAN -> mean;
                    case AUTOREGRESSIVE -> mean + Autoregression.meanAhead(series.departures(mean), steps);
                });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
