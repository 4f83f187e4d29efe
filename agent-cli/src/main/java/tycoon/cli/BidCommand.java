package tycoon.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Bidding;
import tycoon.agent.Campaign;
import tycoon.agent.HostResult;
import tycoon.agent.Preferences;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostApi;

@Command(
        description =
                "Chooses the hosts where your credits buy most, opens or funds an account on each, and sets steady bids that last the time. No more than CREDITS leaves your balance, memory and disk included. If it is cut short, typing it again does not pay twice.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon bid 100 --over 2h", "  tycoon bid 100 --over 2h --follow --max-hosts 8 --min-memory 2G"})
final class BidCommand implements Callable<Integer> {
    private static final Duration DEFAULT_PERIOD = Duration.ofSeconds(10);

    private final Context context;

    @Parameters(
            index = "0",
            paramLabel = "CREDITS",
            converter = Converters.Amount.class,
            description = "The most to spend, on all hosts together.")
    private Credits budget;

    @Option(
            names = "--over",
            required = true,
            paramLabel = "DURATION",
            converter = Converters.Interval.class,
            description = "The time to spend it in, such as 90, 15m, 1h30m or 2d.")
    private Duration over;

    @Option(
            names = "--follow",
            description = "Stay, move the bids as prices move, and take back what is left at the end.")
    private boolean follow;

    @Option(
            names = "--every",
            paramLabel = "DURATION",
            converter = Converters.Interval.class,
            description = "With --follow, about how often to look (default: 10s).")
    private Optional<Duration> every = Optional.empty();

    @Option(
            names = "--work",
            paramLabel = "FILE",
            description =
                    "With --follow, a CSV of host,work in which you keep running totals. Hosts that do less for the money get less.")
    private Optional<Path> work = Optional.empty();

    @Option(
            names = "--memory-percent",
            paramLabel = "N",
            description = "How much of the money is bid for memory (default: 4).")
    private double memoryPercent = 100 * Preferences.DEFAULT_MEMORY_PART;

    @Mixin
    private PreferenceOptions options;

    @Mixin
    private JsonOption json;

    private String lastComplaint = "";

    @Mixin
    private ProjectOption project;

    BidCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws InterruptedException {
        if (!follow && (every.isPresent() || work.isPresent())) {
            throw new BadUsage("--every and --work need --follow");
        }
        Preferences preferences = options.preferences(memoryPercent / 100);
        Bidding bidding = project.agent().bidding(preferences);
        if (!follow) {
            return bidding.bid(budget, over, this::report);
        }
        List<HostResult<Bidding.Placed>> first = new ArrayList<>();
        Campaign campaign = bidding.follow(budget, over, every.orElse(DEFAULT_PERIOD), results -> {
            first.addAll(results);
            report(results);
        });
        if (!first.isEmpty() && HostReport.answers(first).isEmpty()) {
            return Program.FAILURE;
        }
        return follow(campaign);
    }

    private int follow(Campaign campaign) throws InterruptedException {
        Terminal terminal = context.terminal();
        terminal.notice("Following prices for " + Durations.format(over)
                + ". If you interrupt this, the bids stand; 'tycoon refund' ends them.");
        while (!campaign.isOver()) {
            Thread.sleep(campaign.pause().toMillis() + 1);
            for (Campaign.Change change : campaign.rebalance(workTotals())) {
                terminal.notice(Figures.time(context.clock().instant()) + "  " + change.host() + ": from "
                        + Figures.perHour(change.from())
                        + " to " + Figures.perHour(change.to()) + " credits an hour"
                        + (change.credits().isZero()
                                ? ""
                                : ", with " + Figures.credits(change.credits()) + " from the bank"));
            }
        }
        List<HostResult<HostApi.Refund>> refunds = campaign.finish();
        Credits returned = Credits.sum(HostReport.answers(refunds).stream().map(HostApi.Refund::returned));
        terminal.notice(
                "The bid is over, and the hosts return " + Figures.amount(returned) + ". The VMs keep their files.");
        int status = HostReport.failures(terminal, refunds);
        if (status != Program.SUCCESS) {
            terminal.notice("Credits may be left on those hosts; 'tycoon refund' takes them back.");
        }
        return status;
    }

    /** The file may not be there yet, or be half written, and neither is a reason to stop bidding. */
    private Map<Name, Double> workTotals() {
        try {
            return work.map(file -> HostSheet.byName(file, "work")).orElse(Map.of());
        } catch (Failure e) {
            if (!e.problem().cause().equals(lastComplaint)) {
                lastComplaint = e.problem().cause();
                context.terminal().notice("No new measure of work: " + lastComplaint + ".");
            }
            return Map.of();
        }
    }

    private int report(List<HostResult<Bidding.Placed>> results) {
        List<Bidding.Placed> placed = HostReport.answers(results);
        Table table = new Table("HOST", ">BID/H", ">SHARE", ">CREDITS");
        placed.forEach(bid -> table.row(
                bid.host(), Figures.perHour(bid.rate()), Figures.percent(bid.share()), Figures.credits(bid.credits())));
        json.print(context.terminal(), placed, placed.isEmpty() ? "" : table.render());
        return HostReport.failures(context.terminal(), results);
    }
}
