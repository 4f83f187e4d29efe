package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description = "Boots a stopped VM with its files, and returns when it takes ssh.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon start host0")
final class StartCommand extends AccountCommand {
    StartCommand(Context context) {
        super(context);
    }

    @Override
    List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
        return context.agent().start(where, account);
    }
}
