package tycoon.cli;

import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "Changes a bid at once, without the bank: half the interval is twice the bid. The bid stays steady or decaying unless you say.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon set-interval host0 cpu 2000", "  tycoon set-interval all cpu 30m --steady"})
final class SetIntervalCommand extends AccountCommand {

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

    SetIntervalCommand(Context context) {
        super(context);
    }

    @Override
    List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
        return context.agent().setInterval(where, account, resource, interval, mode.steady());
    }

    @Override
    String describe(AccountStatus status) {
        return AccountText.bid(status, resource);
    }
}
