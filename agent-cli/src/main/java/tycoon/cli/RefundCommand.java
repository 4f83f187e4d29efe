package tycoon.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostSet;

@Command(
        description =
                "Returns all of an account's unspent credits to your balance. Its VM is frozen and keeps its files, for the time that 'tycoon status' shows; funding it thaws it.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon refund host0")
final class RefundCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Mixin
    private AccountOption account;

    @Mixin
    private JsonOption json;

    RefundCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        return HostReport.refunds(
                context.terminal(),
                json,
                context.agent().refund(hosts, account.name()),
                account.name(),
                "frozen with its files; ");
    }
}
