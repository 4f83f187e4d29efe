package tycoon.ops;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostSet;
import tycoon.cli.BadUsage;
import tycoon.cli.Context;
import tycoon.cli.Figures;
import tycoon.cli.Help;
import tycoon.cli.HostReport;
import tycoon.cli.JsonOption;
import tycoon.protocol.host.HostApi;

@Command(
        name = "drain",
        header = "Empty hosts for maintenance, or open them again.",
        description =
                "A drained host takes no new accounts or credits, and warns its tenants. When the notice is up it refunds them and freezes their"
                        + " VMs. It keeps their files.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon admin drain node01 --notice 2h", "  tycoon admin drain node01 --undo"})
final class DrainCommand implements Callable<Integer> {
    private static final Duration USUAL_NOTICE = Duration.ofMinutes(1);

    private final Context context;

    @Parameters(paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Option(
            names = "--notice",
            paramLabel = "DURATION",
            description = "How long tenants run on (default 1m; 0 for no time).")
    private Optional<Duration> notice = Optional.empty();

    @Option(names = "--undo", description = "Open the hosts again.")
    private boolean undo;

    @Mixin
    private JsonOption json;

    DrainCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        if (undo && notice.isPresent()) {
            throw new BadUsage("--undo takes effect at once, so it does not go with --notice");
        }
        HostApi.Drain drain = Usage.checked(
                () -> new HostApi.Drain(undo ? Optional.empty() : Optional.of(notice.orElse(USUAL_NOTICE))));
        return HostReport.print(
                context.terminal(),
                json,
                context.agent().operator().drain(hosts, drain),
                host -> host.host() + ": "
                        + host.refundsAt()
                                .map(time -> "draining; accounts: " + host.accounts() + ", refunded at "
                                        + Figures.time(time) + " UTC")
                                .orElse("open"));
    }
}
