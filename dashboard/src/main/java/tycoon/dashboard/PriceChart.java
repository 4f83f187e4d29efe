package tycoon.dashboard;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tycoon.market.Rate;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceSeries;

/**
 * One resource's price on a host, and where it is likely to go.
 *
 * @param step the time that each past price is the mean of
 * @param forecast the same that a quote rests on, for each of some horizons; empty without enough history to trust one
 * @param needs how much history a forecast takes
 */
record PriceChart(Duration step, List<PriceSeries.Run> past, List<Ahead> forecast, double confidence, Duration needs) {
    private static final double CONFIDENCE = 0.9;
    private static final int HORIZONS = 6;

    /** The mean price from now to a time, which is under {@code high} with the chart's confidence, and as surely over {@code low}. */
    record Ahead(Instant time, Rate low, Rate expected, Rate high) {}

    /** It looks ahead as far as the history can be trusted for, and at most a sixth of the window. */
    static PriceChart of(PriceSeries series, Instant now) {
        Duration step = series.window().step();
        Duration reach = Collections.min(List.of(
                series.covered().dividedBy(3),
                step.multipliedBy(series.window().slots()).dividedBy(6)));
        List<Ahead> forecast = new ArrayList<>();
        for (int part = 1; part <= HORIZONS && Outlook.isEnough(series, reach); part++) {
            Duration horizon = reach.multipliedBy(part).dividedBy(HORIZONS);
            Outlook outlook =
                    Outlook.of(series, new Basis(horizon, CONFIDENCE, Basis.DEFAULT_BOUND, Basis.DEFAULT_FORECAST));
            BigDecimal low = outlook.expected()
                    .times(2)
                    .perSecond()
                    .subtract(outlook.bound().perSecond());
            forecast.add(new Ahead(
                    now.plus(horizon), new Rate(low.max(BigDecimal.ZERO)), outlook.expected(), outlook.bound()));
        }
        return new PriceChart(step, series.runs(), forecast, CONFIDENCE, step.multipliedBy(PriceSeries.ENOUGH_SLOTS));
    }
}
