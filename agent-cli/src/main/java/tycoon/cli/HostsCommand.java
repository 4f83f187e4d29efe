package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    private record Row(Name host, String address, Duration age, Offer cpu, Offer memory, Offer disk) {}

    private final Context context;

    @Mixin
    private JsonOption json;

    HostsCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        List<Row> rows = new ArrayList<>();
        Table table = new Table("HOST", ">CORES", ">MEMORY", ">DISK", ">CPU/H", ">MEMORY/H", ">DISK/H", ">AGE");
        for (LiveHost live : context.agent().hosts()) {
            Advertisement host = live.advertisement();
            rows.add(new Row(
                    host.host(), host.endpoint().authority(), live.age(), host.cpu(), host.memory(), host.disk()));
            table.row(
                    host.host(),
                    Figures.cores(host.cpu().capacity()),
                    Sizes.format((long) host.memory().capacity()),
                    Sizes.format((long) host.disk().capacity()),
                    Figures.perHour(host.cpu().price()),
                    Figures.perHour(host.memory().price()),
                    Figures.perHour(host.disk().price()),
                    Durations.format(live.age()));
        }
        json.print(context.terminal(), rows, rows.isEmpty() ? "" : table.render());
        if (rows.isEmpty()) {
            context.terminal().notice("No host is alive.");
        }
    }
}
