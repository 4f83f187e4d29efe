package tycoon.ops;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostSet;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.protocol.Name;

@Command(
        name = "owner",
        header = "Say whose some hosts' earnings are.",
        description = "In a closed loop they go to the owner each period. A host without one keeps them.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon admin owner 'node[01-08]' vision-lab")
final class OwnerCommand implements Runnable {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Parameters(index = "1", paramLabel = "NAME", description = "A user or a project.")
    private Name owner;

    OwnerCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        List<Name> owned = context.agent().operator().setOwner(hosts, owner);
        context.terminal()
                .result(owner + " owns " + (owned.size() == 1 ? owned.get(0) : owned.size() + " hosts") + ".");
    }
}
