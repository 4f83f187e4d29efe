package tycoon.ops;

import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.PaymentArguments;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.security.Digest;

@Command(
        description = "Runs the market, for someone whose role is admin.",
        subcommands = {AdminCommand.InviteCommand.class, AdminCommand.GrantCommand.class, DrainCommand.class},
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon admin invite vision-lab --credits 100", "  tycoon admin grant vision-lab 50"})
final class AdminCommand {
    @Command(
            name = "invite",
            header = "Print a one-use invite for a new member.",
            description =
                    "Whoever holds the invite can use it, so pass it on in private. A new invite for the same name"
                            + " replaces an unused one.",
            footerHeading = Help.EXAMPLE,
            footer = {"  tycoon admin invite vision-lab --credits 100", "  tycoon admin invite node01 --role host"})
    static final class InviteCommand implements Runnable {
        private final Context context;

        @Parameters(paramLabel = "NAME", description = "The member's name: a-z, 0-9, - and _.")
        private Name name;

        @Option(names = "--credits", paramLabel = "N", description = "Granted on joining (default 0).")
        private Credits credits = Credits.ZERO;

        @Option(names = "--role", paramLabel = "ROLE", description = "user (the default), host, sls, broker or admin.")
        private Role role = Role.USER;

        @Option(names = "--expires", paramLabel = "DURATION", description = "How long it lasts (default 7d).")
        private Duration lifetime = BankApi.NewInvite.DEFAULT_LIFETIME;

        InviteCommand(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            BankApi.NewInvite terms =
                    Usage.checked(() -> new BankApi.NewInvite(name, role, credits, lifetime, Digest.ZERO));
            context.terminal()
                    .result(context.agent()
                            .invite(terms.name(), terms.role(), terms.credits(), terms.lifetime())
                            .encode());
        }
    }

    @Command(
            name = "grant",
            header = "Give a member new credits from the mint.",
            description = "If it is cut short, typing it again does not grant twice.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon admin grant vision-lab 50 --memo 'March allowance'")
    static final class GrantCommand implements Runnable {
        private final Context context;

        @Mixin
        private PaymentArguments arguments;

        GrantCommand(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            context.agent().grant(arguments.payment(), entry -> arguments.report("Granted", entry));
        }
    }
}
