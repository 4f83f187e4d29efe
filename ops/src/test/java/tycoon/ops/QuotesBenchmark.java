package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceBound;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceWindow;
import tycoon.market.forecast.Terms;

/** Backtests 90% quotes on synthetic prices, each made from the past alone. {@code ops/bench Quotes TRACE} runs it. */
class QuotesBenchmark {
    private static final double CONFIDENCE = 0.9;
    private static final int SLOTS_BETWEEN_QUOTES = 3;
    private static final int[] TENANTS = {5, 10, 20};
    private static final int[] HORIZON_MINUTES = {15, 60, 240};
    private static final double[] SHARES = {0.25, 0.5, 0.75};

    /** One moment on one host at which a quote is trusted, and the mean price that followed. */
    private record Trial(SyntheticHost host, PriceSeries past, Duration horizon, double outcome) {
        Outlook outlook(PriceBound bound) {
            return Outlook.of(List.of(past), Rate.ZERO, new Basis(horizon, CONFIDENCE, bound, Basis.DEFAULT_FORECAST));
        }

        boolean wins(double share, double bid) {
            int slots = (int) horizon.dividedBy(past.window().step());
            return host.shareWon(bid, past.count(), slots) >= share - 1e-9;
        }
    }

    /** A trial, and the price that was quoted in it. */
    private record Quoted(Trial trial, Rate price) {
        boolean holds() {
            return trial.outcome() <= price.toDouble();
        }

        boolean wins(double share) {
            Credits budget = new Terms(trial.host().cores(), price, Rate.ZERO)
                    .budgetFor(share, trial.horizon())
                    .orElseThrow();
            return trial.wins(share, Rate.of(budget, trial.horizon()).toDouble());
        }

        boolean winsByThePlainRule(double share) {
            return trial.wins(share, price.toDouble() * share / (1 - share));
        }
    }

    @Test
    void theDefaultsHoldNineTimesInTenAndForecastBest() throws IOException {
        String file = System.getProperty("tycoon.trace", "");
        if (file.isEmpty()) {
            System.out.println("RESULT The backtest of quotes needs a trace: ops/bench Quotes TRACE");
        }
        assumeFalse(file.isEmpty());
        List<double[]> trace = SyntheticHost.readTrace(Path.of(file));
        Random random = new Random(1);
        List<SyntheticHost> hosts = IntStream.of(TENANTS)
                .boxed()
                .flatMap(tenants -> SyntheticHost.from(trace, tenants, random).stream())
                .toList();

        Map<Forecast, Double> errors = new EnumMap<>(Forecast.class);
        List<Double> coverages = new ArrayList<>();
        for (int minutes : HORIZON_MINUTES) {
            List<Trial> trials = hosts.stream()
                    .flatMap(host -> trials(host, Duration.ofMinutes(minutes)))
                    .toList();
            System.out.printf("RESULT %d minutes ahead: %d quotes on %d hosts%n", minutes, trials.size(), hosts.size());
            for (Forecast forecast : Forecast.values()) {
                errors.merge(forecast, error(trials, forecast), Double::sum);
            }
            for (PriceBound bound : PriceBound.values()) {
                double least = coverage(trials, bound);
                if (bound == Basis.DEFAULT_BOUND) {
                    coverages.add(least);
                }
            }
        }

        assertThat(coverages).allSatisfy(coverage -> assertThat(coverage).isGreaterThanOrEqualTo(CONFIDENCE));
        assertThat(errors.get(Basis.DEFAULT_FORECAST)).isEqualTo(Collections.min(errors.values()));
    }

    private static Stream<Trial> trials(SyntheticHost host, Duration horizon) {
        List<Rate> prices = host.prices();
        int ahead = (int) horizon.dividedBy(PriceWindow.DAY.step());
        return IntStream.rangeClosed(1, Math.min(prices.size() - ahead, PriceWindow.DAY.slots()))
                .filter(now -> now % SLOTS_BETWEEN_QUOTES == 0)
                .mapToObj(now -> new Trial(
                        host,
                        SyntheticHost.history(prices, now),
                        horizon,
                        Rate.sum(prices.subList(now, now + ahead).stream()).toDouble() / ahead))
                .filter(trial -> Outlook.isEnough(trial.past(), horizon));
    }

    /** The mean absolute error, as a part of the mean price. */
    private static double error(List<Trial> trials, Forecast forecast) {
        double error = trials.stream()
                        .mapToDouble(trial -> Math.abs(
                                forecast.over(trial.past(), trial.horizon()).toDouble() - trial.outcome()))
                        .sum()
                / trials.stream().mapToDouble(Trial::outcome).sum();
        System.out.printf("RESULT   forecast %-15s error %.1f%%%n", forecast, 100 * error);
        return error;
    }

    /** Prints how often the price stayed within a bound, and how often each share was won; returns the least. */
    private static double coverage(List<Trial> trials, PriceBound bound) {
        List<Quoted> quotes = trials.stream()
                .map(trial -> new Quoted(trial, trial.outlook(bound).bound()))
                .toList();
        double least = part(quotes, Quoted::holds);
        double worstHost =
                quotes.stream()
                        .collect(Collectors.groupingBy(quote -> quote.trial().host()))
                        .values()
                        .stream()
                        .mapToDouble(ofHost -> part(ofHost, Quoted::holds))
                        .min()
                        .orElseThrow();
        double markup = Rate.sum(quotes.stream().map(Quoted::price)).toDouble()
                / trials.stream().mapToDouble(Trial::outcome).sum();
        System.out.printf(
                "RESULT   bound %-10s price held %.1f%% (worst host %.1f%%)  quoted/actual %.2f%n",
                bound, 100 * least, 100 * worstHost, markup);
        for (double share : SHARES) {
            double won = part(quotes, quote -> quote.wins(share));
            System.out.printf(
                    "RESULT     share of %.0f%% won %.1f%% (by the plain rule %.1f%%)%n",
                    100 * share, 100 * won, 100 * part(quotes, quote -> quote.winsByThePlainRule(share)));
            least = Math.min(least, won);
        }
        return least;
    }

    private static double part(List<Quoted> quotes, Predicate<Quoted> holds) {
        return quotes.stream().filter(holds).count() / (double) quotes.size();
    }
}
