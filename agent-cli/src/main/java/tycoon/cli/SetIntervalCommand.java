package tycoon.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostSet;
import tycoon.market.Resource;

@Command(
        description =
                "Changes a bid at once, without the bank: half the interval is twice the bid. The bid stays steady or decaying unless you say.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon set-interval host0 cpu 2000", "  tycoon set-interval all cpu 30m --steady"})
final class SetIntervalCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Parameters(index = "1", paramLabel = "RESOURCE", description = Help.RESOURCE)
    private Resource resource;

    @Parameters(
            index = "2",
            paramLabel = "INTERVAL",
            converter = Converters.Interval.class,
            description = Help.INTERVAL)
    private Duration interval;

    @Mixin
    private ModeOptions mode;

    @Mixin
    private AccountOption account;

    @Mixin
    private JsonOption json;

    SetIntervalCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Optional<Boolean> steady = mode.steady();
        return HostReport.print(
                context.terminal(),
                json,
                context.agent().setInterval(hosts, account.name(), resource, interval, steady),
                status -> AccountText.bid(status, resource));
    }
}
