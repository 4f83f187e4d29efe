package tycoon.cli;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tycoon.agent.Quote;
import tycoon.market.Charging;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.PriceBound;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.PriceHistory;

/** Prints quotes, and then what they rest on. */
record QuoteReport(
        Terminal terminal, JsonOption json, Resource resource, Basis basis, Map<Name, PriceHistory> histories) {
    private record Answer(
            Resource resource,
            Duration over,
            double confidence,
            PriceBound bound,
            Forecast forecast,
            boolean trusted,
            Optional<Credits> budget,
            Optional<Double> coreHours,
            List<Quote> hosts) {}

    /** Quotes of which each stands by itself, the cheapest for its size first. */
    void alternatives(List<Quote> quotes) {
        if (!quotes.isEmpty()) {
            List<Quote> sorted = quotes.stream()
                    .sorted(Comparator.comparingDouble(
                            quote -> (double) quote.budget().nanos() / quote.amount()))
                    .toList();
            print(sorted, Optional.empty(), "On each host, for " + timeAndConfidence() + ":");
        }
    }

    /** Quotes that are the parts of one budget. */
    void together(List<Quote> quotes) {
        Credits budget = Credits.sum(quotes.stream().map(Quote::budget));
        String buys =
                resource == Resource.CPU ? coreHoursText(coreHours(quotes)) + " in " : amount(held(quotes)) + " for ";
        print(
                quotes,
                Optional.of(budget),
                "A budget of " + Figures.credits(budget) + " buys " + buys + timeAndConfidence() + ":");
    }

    private void print(List<Quote> quotes, Optional<Credits> budget, String heading) {
        Table table = new Table(
                "HOST",
                ">BUDGET",
                ">SHARE",
                resource == Resource.CPU ? ">CORES" : ">SIZE",
                ">EXPECTED",
                ">PRICE/H",
                ">AT MOST",
                ">HISTORY");
        for (Quote quote : quotes) {
            table.row(
                    quote.host(),
                    Figures.credits(quote.budget()),
                    Figures.percent(quote.share()),
                    amount(quote.amount()),
                    Figures.percent(quote.expectedShare()),
                    Figures.perHour(quote.price().expected()),
                    Figures.perHour(quote.price().bound()),
                    Durations.format(quote.price().history()));
        }
        Answer answer = new Answer(
                resource,
                basis.horizon(),
                basis.confidence(),
                basis.bound(),
                basis.forecast(),
                quotes.stream().allMatch(quote -> quote.price().trusted()),
                budget,
                budget.filter(total -> resource == Resource.CPU).map(total -> coreHours(quotes)),
                quotes);
        json.print(terminal, answer, heading + "\n" + table.render());
        caveats(quotes);
    }

    private void caveats(List<Quote> quotes) {
        PriceReport notes = new PriceReport(terminal, json);
        notes.tooShort(hosts(quotes, quote -> !quote.price().trusted()), basis.horizon());
        notes.about(
                hosts(
                        quotes,
                        quote -> requireNonNull(histories.get(quote.host())).charging() == Charging.CONTENDED),
                "The quote may be too low on ",
                ": a tenant who is alone there pays nothing, so the price does not show its bid.");
        notes.say(
                resource == Resource.CPU
                        ? "This assumes a steady bid, and that others bid and work as they have."
                        : "This is against what others use. An idle tenant's bid is not in the price, so part of the share may be only borrowed.");
    }

    private static List<Name> hosts(List<Quote> quotes, Predicate<Quote> which) {
        return quotes.stream().filter(which).map(Quote::host).toList();
    }

    private String timeAndConfidence() {
        String percent = BigDecimal.valueOf(basis.confidence())
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString();
        return Durations.format(basis.horizon()) + ", at " + percent + "% confidence";
    }

    private String amount(double amount) {
        return resource == Resource.CPU ? Figures.cores(amount) : Sizes.format((long) amount);
    }

    private static double held(List<Quote> quotes) {
        return quotes.stream().mapToDouble(Quote::amount).sum();
    }

    private double coreHours(List<Quote> quotes) {
        return held(quotes) * basis.horizon().toMillis() / Duration.ofHours(1).toMillis();
    }

    private static String coreHoursText(double coreHours) {
        String figure = Figures.rounded(BigDecimal.valueOf(coreHours));
        return figure + (figure.equals("1") ? " core-hour" : " core-hours");
    }
}
