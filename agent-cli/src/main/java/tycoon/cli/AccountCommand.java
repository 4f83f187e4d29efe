package tycoon.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

/** A command that makes one change to an account on each of some hosts, and prints how each then stands. */
abstract class AccountCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Mixin
    private AccountOption account;

    @Mixin
    private JsonOption json;

    AccountCommand(Context context) {
        this.context = context;
    }

    abstract List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account);

    String describe(AccountStatus status) {
        return AccountText.brief(status);
    }

    @Override
    public final Integer call() {
        return HostReport.print(context.terminal(), json, change(context, hosts, account.name()), this::describe);
    }
}
