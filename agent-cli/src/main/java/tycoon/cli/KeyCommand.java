package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "Your key is your identity. If it is lost or stolen, ask the operator to revoke it and for an invite that replaces it.",
        subcommands = {KeyCommand.Rotate.class, KeyCommand.Install.class},
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon key rotate")
final class KeyCommand {
    @Command(
            name = "rotate",
            header = "Replace your key with a new one.",
            description =
                    "The old key is revoked, in every copy of this profile, and tokens that it signed no longer work. Your credits, accounts and jobs stay yours. If it is cut short, type it again.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon key rotate")
    static final class Rotate implements Runnable {
        private final Context context;

        Rotate(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            if (!Operation.PEOPLE.contains(context.agent().identity().role())) {
                throw new BadUsage("this is a service's directory: start the service with --new-key");
            }
            Identity identity = Identity.rotate(context.home(), context.transport(), context.clock(), context.random());
            context.terminal()
                    .result("Your new key is " + identity.key().verifyingKey().fingerprint() + ".");
        }
    }

    @Command(
            name = "install",
            header = "Let only this profile's ssh key log in to your VMs.",
            description =
                    "Use it after you have joined again in a new profile. A VM that had other keys restarts, with its files.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon key install host0")
    static final class Install extends AccountCommand {
        Install(Context context) {
            super(context);
        }

        @Override
        List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
            return context.agent().installLoginKey(where, account);
        }
    }
}
