package tycoon.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Agent;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "Erases all of a VM's files and boots it as it was when new. Its balances and bids stay. On a terminal it asks first.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon reset host0", "  tycoon reset host0 --image debian --yes"})
final class ResetCommand extends AccountCommand {
    @Option(names = "--image", paramLabel = "NAME", description = "Start from this image, and not the one that it had.")
    private Optional<Name> image = Optional.empty();

    @Mixin
    private Confirmation confirmation;

    ResetCommand(Context context) {
        super(context);
    }

    @Override
    List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
        Agent agent = context.agent();
        if (!confirmation.isGiven(context.terminal(), "all the files of your VM " + account, where)) {
            throw new Failure(ErrorCode.LOCAL, "nothing was erased", "Answer y, or give --yes.");
        }
        return agent.reset(where, account, image);
    }
}
