package tycoon.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;

@Command(
        description =
                "Returns all of an account's unspent credits to your balance, and erases its VM with all its files. On a terminal it asks first.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon delete-account host0 --yes")
final class DeleteAccountCommand implements Callable<Integer> {

    private final Context context;

    @Parameters(paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Mixin
    private Confirmation confirmation;

    @Mixin
    private AccountOption account;

    @Mixin
    private JsonOption json;

    DeleteAccountCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Terminal terminal = context.terminal();
        Agent agent = context.agent();
        if (!confirmation.isGiven(terminal, "your account " + account.name() + ", with all its files,", hosts)) {
            terminal.notice("Nothing was deleted.");
            return Program.FAILURE;
        }
        return HostReport.refunds(
                terminal, json, agent.deleteAccount(hosts, account.name()), account.name(), "deleted; ");
    }
}
