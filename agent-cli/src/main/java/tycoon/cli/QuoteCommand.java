package tycoon.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.agent.Quote;
import tycoon.agent.Quoter;
import tycoon.agent.Spread;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.PriceBound;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

@Command(
        description = {
            "Tells what a share or some work will cost, or what a budget will buy, from the hosts' past prices. It spends nothing. Without one of --share, --work, --budget and --spread, it shows how the prices have been.",
            "",
            "A quote is for a steady bid, and assumes that others go on bidding and working as they have. Nothing is reserved: anyone may outbid you later.",
            "",
            "  SHARE     the least that the budget holds, at the confidence",
            "  EXPECTED  what it holds if others spend what is forecast",
            "  PRICE/H   that forecast, in credits an hour",
            "  AT MOST   what the price stays under, at the confidence",
            ""
        },
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon quote host0",
            "  tycoon quote --share 50%% --over 2h",
            "  tycoon quote --work 10 --by 4h --confidence 99%%",
            "  tycoon quote node[01-16] --budget 100 --over 2h",
            "  tycoon quote --spread --over 2d"
        })
final class QuoteCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(arity = "0..1", paramLabel = "HOSTS", description = Help.HOSTS + " The default is all.")
    private HostSet hosts = new HostSet.All();

    @Option(
            names = "--share",
            paramLabel = "PART",
            converter = QuoteReadings.Share.class,
            description = "The budget for this part of each host, such as 25%%.")
    private @Nullable Double share;

    @Option(
            names = "--work",
            paramLabel = "CORE_HOURS",
            converter = QuoteReadings.Work.class,
            description = "The least budget for this much work, over the hosts together.")
    private @Nullable Double work;

    @Option(
            names = "--budget",
            paramLabel = "CREDITS",
            converter = Converters.Amount.class,
            description = "The most that this buys, over the hosts together.")
    private @Nullable Credits budget;

    @Option(
            names = "--spread",
            description = "The spread over the hosts whose cost varies least, for a long-lived service.")
    private boolean spread;

    @Option(
            names = {"--over", "--by"},
            paramLabel = "DURATION",
            converter = Converters.Interval.class,
            description = "For how long, or how soon. The default is 1h.")
    private Duration horizon = Duration.ofHours(1);

    @Option(
            names = "--confidence",
            paramLabel = "PART",
            converter = QuoteReadings.Confidence.class,
            description = "How sure to be. The default is 90%%.")
    private double confidence = 0.9;

    @Option(names = "--resource", paramLabel = "RESOURCE", description = "cpu (the default), memory or disk.")
    private Resource resource = Resource.CPU;

    @Option(
            names = "--bound",
            paramLabel = "NAME",
            converter = QuoteReadings.Bound.class,
            description = "normal (the default), or chebyshev, which costs more and suits prices that come in bursts.")
    private PriceBound bound = Basis.DEFAULT_BOUND;

    @Option(
            names = "--forecast",
            paramLabel = "NAME",
            converter = QuoteReadings.Method.class,
            description = "autoregressive (the default), last or mean.")
    private Forecast forecast = Basis.DEFAULT_FORECAST;

    @Mixin
    private JsonOption json;

    QuoteCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        long questions = Stream.of(share != null, work != null, budget != null, spread)
                .filter(asked -> asked)
                .count();
        if (questions > 1) {
            throw new BadUsage("give only one of --share, --work, --budget and --spread");
        }
        if (work != null && resource != Resource.CPU) {
            throw new BadUsage("--work is in core-hours, so for " + resource + " give --share or --budget");
        }
        List<PriceWindow> series = questions == 0 ? List.of() : PriceWindow.forHorizon(horizon);
        List<HostResult<PriceHistory>> results =
                context.agent().prices(hosts, new PriceHistory.Query(resource, series));
        // Named first, since a missing host may be why there is no answer.
        int status = HostReport.failures(context.terminal(), results);
        Map<Name, PriceHistory> histories = new LinkedHashMap<>();
        results.stream()
                .filter(HostResult.Done.class::isInstance)
                .forEach(result -> histories.put(result.host(), result.get()));
        if (questions == 0) {
            new PriceReport(context.terminal(), json).statistics(histories, resource);
        } else if (!histories.isEmpty()) {
            status = Math.max(status, answer(open(histories)));
        }
        if (results.isEmpty()) {
            throw new Failure(ErrorCode.NOT_FOUND, "no host is alive", "Try again later, or ask the operator.");
        }
        return status;
    }

    private Map<Name, PriceHistory> open(Map<Name, PriceHistory> histories) {
        Map<Name, PriceHistory> open = new LinkedHashMap<>();
        histories.forEach((host, history) -> {
            if (history.availability() == Advertisement.Availability.OPEN) {
                open.put(host, history);
            } else {
                context.terminal().notice(host + " is left out: it takes no work at present.");
            }
        });
        if (open.isEmpty()) {
            throw new Failure(ErrorCode.NOT_FOUND, "none of these hosts is open", "'tycoon hosts' lists the others.");
        }
        return open;
    }

    private int answer(Map<Name, PriceHistory> histories) {
        if (spread) {
            new PriceReport(context.terminal(), json).spread(Spread.over(histories, horizon), resource, horizon);
            return Program.SUCCESS;
        }
        Basis basis = new Basis(horizon, confidence, bound, forecast);
        Quoter quoter = new Quoter(histories, basis);
        QuoteReport report = new QuoteReport(context.terminal(), json, resource, basis, histories);
        if (share != null) {
            List<HostResult<Quote>> quotes = quoter.forShare(share);
            report.alternatives(HostReport.answers(quotes));
            return HostReport.failures(context.terminal(), quotes);
        }
        report.together(work != null ? quoter.forWork(work) : quoter.forBudget(requireNonNull(budget)));
        return Program.SUCCESS;
    }
}
