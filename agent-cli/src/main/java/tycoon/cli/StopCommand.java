package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "Ends a VM's processes. Its files and balances stay, and it pays only for disk until you start it.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon stop host0")
final class StopCommand extends AccountCommand {
    StopCommand(Context context) {
        super(context);
    }

    @Override
    List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
        return context.agent().stop(where, account);
    }
}
