package tycoon.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "Moves credits from the bank into one of an account's balances, and sets the interval that the whole balance is spent over. The bid stays steady or decaying unless you say. If it is cut short, typing it again does not pay twice.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon fund host0 cpu 90 1000", "  tycoon fund all cpu 20 2h --steady"})
final class FundCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Parameters(index = "1", paramLabel = "RESOURCE", description = Help.RESOURCE)
    private Resource resource;

    @Parameters(
            index = "2",
            paramLabel = "CREDITS",
            converter = Converters.Amount.class,
            description = "How many to add, on each host.")
    private Credits amount;

    @Parameters(
            index = "3",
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

    @Mixin
    private ProjectOption project;

    FundCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Optional<Boolean> steady = mode.steady();
        return project.agent().fund(hosts, account.name(), resource, amount, interval, steady, this::report);
    }

    private int report(List<HostResult<AccountStatus>> results) {
        return HostReport.print(context.terminal(), json, results, status -> AccountText.bid(status, resource));
    }
}
