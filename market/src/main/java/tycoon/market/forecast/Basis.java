package tycoon.market.forecast;

import java.time.Duration;
import tycoon.market.Bid;

/**
 * How far a quote looks ahead, how sure it is to be, and by which methods.
 *
 * @param confidence the probability that the mean price up to the horizon stays within the bound
 */
public record Basis(Duration horizon, double confidence, PriceBound bound, Forecast forecast) {
    /** The cheaper of the bounds that keep their word in the backtest. */
    public static final PriceBound DEFAULT_BOUND = PriceBound.NORMAL;

    /** The forecast that errs least in the backtest. */
    public static final Forecast DEFAULT_FORECAST = Forecast.AUTOREGRESSIVE;

    public Basis {
        Bid.requireInterval(horizon);
        requireConfidence(confidence);
    }

    /** Returns the confidence if a quote may have it. */
    public static double requireConfidence(double confidence) {
        if (confidence >= 0.5 && confidence < 1) {
            return confidence;
        }
        throw new IllegalArgumentException("a confidence must be at least 50% and under 100%");
    }
}
