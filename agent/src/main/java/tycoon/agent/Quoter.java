package tycoon.agent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.Split;
import tycoon.market.forecast.Terms;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** Answers what things cost, from hosts' price histories. It throws {@link Failure} for what no budget buys. */
public final class Quoter {
    private record Prospect(Name host, Advertisement.Offer offer, Outlook outlook) {
        Terms at(Rate price) {
            return new Terms(offer.capacity(), price, offer.reservePrice());
        }

        Terms atWorst() {
            return at(outlook.bound());
        }
    }

    private static final Comparator<Quote> LARGEST_FIRST =
            Comparator.comparingDouble(Quote::amount).reversed();

    private final List<Prospect> prospects;
    private final Duration time;

    public Quoter(Map<Name, PriceHistory> histories, Basis basis) {
        this.time = basis.horizon();
        this.prospects = histories.entrySet().stream()
                .map(host -> new Prospect(
                        host.getKey(),
                        host.getValue().offer(),
                        Outlook.of(
                                host.getValue().series(),
                                host.getValue().offer().price(),
                                basis)))
                .toList();
    }

    /** What a share costs on each host by itself. */
    public List<HostResult<Quote>> forShare(double share) {
        return prospects.stream()
                .map(prospect -> prospect.atWorst()
                        .budgetFor(share, time)
                        .<HostResult<Quote>>map(
                                budget -> new HostResult.Done<>(prospect.host(), quote(prospect, budget)))
                        .orElseGet(() -> new HostResult.Failed<>(
                                prospect.host(), tooDear().problem())))
                .toList();
    }

    /** The cheapest way to get work done by the horizon, if it divides freely between hosts and their cores. */
    public List<Quote> forWork(double coreHours) {
        double hours = time.toMillis() / (double) Duration.ofHours(1).toMillis();
        double most = hours
                * prospects.stream()
                        .mapToDouble(prospect -> prospect.offer().capacity())
                        .sum();
        if (coreHours >= most) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    "no budget buys that: all the cores of these hosts do "
                            + new BigDecimal(most, new MathContext(4))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + " core-hours in " + Durations.format(time) + ", and others keep a part at any bid",
                    "Allow more time or more hosts.");
        }
        return quotes(Split.toHold(terms(), coreHours / hours, time).orElseThrow(Quoter::tooDear));
    }

    /** The most that one budget buys over all the hosts. */
    public List<Quote> forBudget(Credits budget) {
        return quotes(Split.of(terms(), budget, time)
                .orElseThrow(() -> new Failure(
                        ErrorCode.LIMIT_REACHED,
                        "a budget of " + budget + " over " + Durations.format(time)
                                + " is under every host's reserve price",
                        "Spend more, or over a shorter time.")));
    }

    private List<Terms> terms() {
        return prospects.stream().map(Prospect::atWorst).toList();
    }

    private List<Quote> quotes(List<Credits> budgets) {
        return IntStream.range(0, budgets.size())
                .filter(host -> !budgets.get(host).isZero())
                .mapToObj(host -> quote(prospects.get(host), budgets.get(host)))
                .sorted(LARGEST_FIRST)
                .toList();
    }

    private Quote quote(Prospect prospect, Credits budget) {
        return new Quote(
                prospect.host(),
                budget,
                prospect.atWorst().shareFor(budget, time),
                prospect.at(prospect.outlook().expected()).likelyShareFor(budget, time),
                prospect.offer().capacity(),
                prospect.outlook());
    }

    private static Failure tooDear() {
        return new Failure(
                ErrorCode.LIMIT_REACHED,
                "that would cost over " + Credits.MAX_AMOUNT + " credits",
                "Ask for less, or for a lower confidence.");
    }
}
