package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.LiveHost;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.VmKind;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.Advertisement.Offer;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;

@Command(
        description =
                "Shows what each live host has, and its price for each resource: what all its tenants together spend there, in credits an hour. The lower the price, the more a bid buys. The age is that of the host's last word.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon hosts", "  tycoon hosts --min-memory 16G --label ssd --sort value --limit 10"})
final class HostsCommand implements Runnable {
    private record Row(
            Name host,
            String address,
            Duration age,
            Offer cpu,
            Offer memory,
            Offer disk,
            Advertisement.Availability availability,
            List<Name> images,
            List<Name> labels,
            List<VmKind> kinds) {}

    private final Context context;

    @Mixin
    private JsonOption json;

    @Option(
            names = "--min-cores",
            paramLabel = "N",
            converter = Cores.class,
            description = "Only hosts with at least this many cores.")
    private Optional<Double> minCores = Optional.empty();

    @Option(
            names = "--min-memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Only hosts with at least this much memory.")
    private Optional<Long> minMemory = Optional.empty();

    @Option(
            names = "--min-disk",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Only hosts with at least this much disk.")
    private Optional<Long> minDisk = Optional.empty();

    @Option(
            names = "--max-price",
            paramLabel = "CREDITS",
            description = "Only hosts whose CPU price and reserve price are at most this much an hour.")
    private Optional<Credits> maxPrice = Optional.empty();

    @Option(names = "--label", paramLabel = "LABEL", split = ",", description = "Only hosts with all these labels.")
    private List<Name> labels = new ArrayList<>();

    @Option(
            names = "--sort",
            paramLabel = "ORDER",
            converter = Order.class,
            description = "By name (the default), or by value: the most cores for the price first.")
    private HostOrder order = HostOrder.NAME;

    @Option(names = "--limit", paramLabel = "N", description = "Only the first N.")
    private int limit = Integer.MAX_VALUE;

    static final class Cores extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            if (!text.matches("[0-9]{1,9}(\\.[0-9]{1,9})?")) {
                throw new IllegalArgumentException("'" + text + "' is not a number such as 8 or 0.5");
            }
            return Double.valueOf(text);
        }
    }

    static final class Order extends Converters.Reading<HostOrder> {
        @Override
        protected HostOrder read(String text) {
            if (!text.matches("(?i)name|value")) {
                throw new IllegalArgumentException("'" + text + "' is neither name nor value");
            }
            return HostOrder.valueOf(text.toUpperCase(Locale.ROOT));
        }
    }

    HostsCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (limit < 1) {
            throw new BadUsage("--limit must be at least 1, not " + limit);
        }
        HostFilter filter = filter();
        List<Row> rows = new ArrayList<>();
        Table table =
                new Table("HOST", ">CORES", ">MEMORY", ">DISK", ">CPU/H", ">MEMORY/H", ">DISK/H", ">AGE", "NOTES");
        for (LiveHost live : context.agent().hosts(filter, order, limit)) {
            Advertisement host = live.advertisement();
            rows.add(new Row(
                    host.host(),
                    host.endpoint().authority(),
                    live.age(),
                    host.cpu(),
                    host.memory(),
                    host.disk(),
                    host.availability(),
                    host.images(),
                    host.labels().orElse(List.of()),
                    host.offeredKinds()));
            table.row(
                    host.host(),
                    Figures.cores(host.cpu().capacity()),
                    Sizes.format((long) host.memory().capacity()),
                    Sizes.format((long) host.disk().capacity()),
                    Figures.perHour(host.cpu().price()),
                    Figures.perHour(host.memory().price()),
                    Figures.perHour(host.disk().price()),
                    Durations.format(live.age()),
                    notes(host));
        }
        json.print(context.terminal(), rows, rows.isEmpty() ? "" : table.render());
        if (rows.isEmpty()) {
            context.terminal().notice(filter.equals(HostFilter.ANY) ? "No host is alive." : "No live host matches.");
        }
    }

    private HostFilter filter() {
        try {
            return new HostFilter(
                    minCores, minMemory, minDisk, maxPrice.map(price -> Rate.of(price, Duration.ofHours(1))), labels);
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }

    private static String notes(Advertisement host) {
        StringJoiner notes = new StringJoiner("; ");
        if (host.availability() != Advertisement.Availability.OPEN) {
            notes.add(host.availability().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        host.labels().ifPresent(labels -> notes.add("labels: " + listed(labels)));
        if (!host.offeredKinds().equals(List.of(VmKind.LXC))) {
            notes.add("kinds: " + listed(host.offeredKinds()));
        }
        if (!host.images().isEmpty()) {
            notes.add("images: " + listed(host.images()));
        }
        return notes.toString();
    }

    private static String listed(List<?> names) {
        return names.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
