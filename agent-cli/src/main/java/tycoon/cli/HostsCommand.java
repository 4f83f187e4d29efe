package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tycoon.agent.LiveHost;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.Advertisement.Offer;

@Command(
        description =
                "Shows what each live host has, and its price for each resource: what all its tenants together spend there, in credits an hour. The lower the price, the more a bid buys. The age is that of the host's last word.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon hosts")
final class HostsCommand implements Runnable {
    private record Row(
            Name host,
            String address,
            Duration age,
            Offer cpu,
            Offer memory,
            Offer disk,
            Advertisement.Availability availability,
            List<Name> images) {}

    private final Context context;

    @Mixin
    private JsonOption json;

    HostsCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        List<Row> rows = new ArrayList<>();
        Table table =
                new Table("HOST", ">CORES", ">MEMORY", ">DISK", ">CPU/H", ">MEMORY/H", ">DISK/H", ">AGE", "NOTES");
        for (LiveHost live : context.agent().hosts()) {
            Advertisement host = live.advertisement();
            rows.add(new Row(
                    host.host(),
                    host.endpoint().authority(),
                    live.age(),
                    host.cpu(),
                    host.memory(),
                    host.disk(),
                    host.availability(),
                    host.images()));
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
            context.terminal().notice("No host is alive.");
        }
    }

    private static String notes(Advertisement host) {
        StringJoiner notes = new StringJoiner("; ");
        if (host.availability() != Advertisement.Availability.OPEN) {
            notes.add(host.availability().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        if (!host.images().isEmpty()) {
            notes.add("images: " + host.images().stream().map(Name::text).collect(Collectors.joining(", ")));
        }
        return notes.toString();
    }
}
