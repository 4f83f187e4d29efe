package tycoon.market.forecast;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import tycoon.market.Rate;

/**
 * What one host's mean price will be up to a horizon.
 *
 * @param bound what it stays under, at the confidence asked for
 * @param history how much of the past this rests on
 * @param trusted whether that is enough for the confidence to mean anything
 */
public record Outlook(Rate expected, Rate bound, Duration history, boolean trusted) {
    private static final int HORIZONS_TO_TRUST = 3;

    /**
     * Looks ahead from the first window that suits the horizon and has enough prices, or else from the fullest.
     *
     * @param present the price to go by if there is no history at all
     */
    public static Outlook of(List<PriceSeries> history, Rate present, Basis basis) {
        List<PriceSeries> suitable = PriceWindow.forHorizon(basis.horizon()).stream()
                .flatMap(window -> history.stream().filter(series -> series.window() == window && series.count() > 0))
                .toList();
        return suitable.stream()
                .filter(PriceSeries::showsVariation)
                .findFirst()
                .or(() -> suitable.stream()
                        .max(Comparator.comparingInt(PriceSeries::count)
                                .thenComparing(PriceSeries::window, Comparator.reverseOrder())))
                .map(series -> of(series, basis))
                .orElseGet(() -> new Outlook(present, present, Duration.ZERO, false));
    }

    /** Whether a series is long enough to be trusted this far ahead. */
    public static boolean isEnough(PriceSeries series, Duration horizon) {
        return series.showsVariation() && series.covered().compareTo(historyNeeded(horizon)) >= 0;
    }

    /** The history that a look this far ahead needs. */
    public static Duration historyNeeded(Duration horizon) {
        Duration least = PriceWindow.HOUR.step().multipliedBy(PriceSeries.ENOUGH_SLOTS);
        Duration needed = horizon.multipliedBy(HORIZONS_TO_TRUST);
        return needed.compareTo(least) < 0 ? least : needed;
    }

    /** Looks ahead from one series that is not empty. The deviation is that of single slots. A mean over many varies less, but by how much is not known. */
    public static Outlook of(PriceSeries series, Basis basis) {
        Rate expected = basis.forecast().over(series, basis.horizon());
        double margin = basis.bound().deviations(basis.confidence()) * Math.sqrt(StatUtils.variance(series.known()));
        return new Outlook(
                expected, expected.plus(Rates.of(margin)), series.covered(), isEnough(series, basis.horizon()));
    }
}
