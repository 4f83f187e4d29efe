package tycoon.agent;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.LeastVariance;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.PriceHistory;

/**
 * Where to place a long-lived service so that its cost varies least. Prices are for one core, or one GiB.
 *
 * @param window the history that this rests on
 * @param evenDeviation the deviation if all the hosts had equal parts
 * @param hosts the largest part first
 * @param leftOut hosts with too little history beside the others, or beyond the most that are weighed
 */
public record Spread(
        PriceWindow window, Rate mean, Rate deviation, Rate evenDeviation, List<Part> hosts, List<Name> leftOut) {
    /** The work grows with the square of this. */
    public static final int MAX_HOSTS = 200;

    private static final double GIB = 1L << 30;

    /** One host's part of the service, and its own price. */
    public record Part(Name host, double weight, Rate mean, Rate deviation, Duration history, boolean trusted) {}

    private record Candidate(Name host, LeastVariance.Host prices, LeastVariance alone) {
        Part at(double weight, Duration horizon) {
            return new Part(
                    host,
                    weight,
                    alone.mean(),
                    alone.deviation(),
                    prices.prices().covered(),
                    Outlook.isEnough(prices.prices(), horizon));
        }

        boolean showsVariation() {
            return prices.prices().showsVariation();
        }
    }

    /** Goes by the first window that suits the horizon and in which some host has enough prices, or else the finest. */
    public static Spread over(Map<Name, PriceHistory> histories, Duration horizon) {
        PriceWindow window = PriceWindow.forHorizon(horizon).stream()
                .filter(suitable -> candidates(histories, suitable).anyMatch(Candidate::showsVariation))
                .findFirst()
                .orElse(PriceWindow.HOUR);
        List<Candidate> all = candidates(histories, window).toList();
        boolean varied = all.stream().anyMatch(Candidate::showsVariation);
        List<Candidate> weighed = all.stream()
                .filter(candidate -> candidate.showsVariation() || !varied)
                .sorted(Comparator.comparing(candidate -> candidate.alone().deviation()))
                .limit(MAX_HOSTS)
                .toList();
        if (weighed.isEmpty()) {
            throw new Failure(
                    ErrorCode.NOT_FOUND, "none of these hosts has recorded a price yet", "Try again in a few minutes.");
        }
        LeastVariance best =
                LeastVariance.over(weighed.stream().map(Candidate::prices).toList());
        List<Part> parts = IntStream.range(0, weighed.size())
                .mapToObj(host -> weighed.get(host).at(best.weights().get(host), horizon))
                .sorted(Comparator.comparingDouble(Part::weight).reversed())
                .toList();
        Set<Name> leftOut = new LinkedHashSet<>(histories.keySet());
        parts.forEach(part -> leftOut.remove(part.host()));
        return new Spread(window, best.mean(), best.deviation(), best.evenDeviation(), parts, List.copyOf(leftOut));
    }

    private static Stream<Candidate> candidates(Map<Name, PriceHistory> histories, PriceWindow window) {
        return histories.entrySet().stream().flatMap(host -> {
            PriceHistory history = host.getValue();
            double units = history.offer().capacity() / (history.resource() == Resource.CPU ? 1 : GIB);
            return history.series().stream()
                    .filter(series -> series.window() == window && series.count() > 0)
                    .limit(1)
                    .map(series -> new LeastVariance.Host(series, units))
                    .map(prices -> new Candidate(host.getKey(), prices, LeastVariance.over(List.of(prices))));
        });
    }
}
