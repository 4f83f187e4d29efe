package tycoon.ops;

import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.cli.BadUsage;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.PaymentArguments;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.security.Digest;

@Command(
        description = "Runs the market, for someone whose role is admin.",
        subcommands = {
            AdminCommand.InviteCommand.class,
            AdminCommand.GrantCommand.class,
            PolicyCommand.class,
            OwnerCommand.class,
            NewProjectCommand.class,
            UsageCommand.class,
            DrainCommand.class,
            BarCommand.Retire.class,
            BarCommand.Revoke.class,
            AuditCommand.class,
            VaultCommand.Take.class,
            VaultCommand.Restore.class,
            VaultCommand.Rekey.class,
            MoveDatabaseCommand.class
        },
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
        private Optional<Credits> credits = Optional.empty();

        @Option(names = "--role", paramLabel = "ROLE", description = "user (the default), host, sls, broker or admin.")
        private Optional<Role> role = Optional.empty();

        @Option(
                names = "--replace",
                description = "For a member who needs a new key. They keep their role, credits and accounts.")
        private boolean replace;

        @Option(names = "--expires", paramLabel = "DURATION", description = "How long it lasts (default 7d).")
        private Duration lifetime = BankApi.NewInvite.DEFAULT_LIFETIME;

        InviteCommand(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            BankApi.NewInvite terms = Usage.checked(() -> new BankApi.NewInvite(
                    name, role.orElse(Role.USER), credits.orElse(Credits.ZERO), lifetime, Digest.ZERO));
            if (replace && (role.isPresent() || credits.isPresent())) {
                throw new BadUsage("--replace changes only the key, so it goes with neither --role nor --credits");
            }
            Invite invite = replace
                    ? context.agent().operator().replacement(name, lifetime)
                    : context.agent().invite(name, terms.role(), terms.credits(), lifetime);
            context.terminal().result(invite.encode());
        }
    }

    @Command(
            name = "grant",
            header = "Give a member or a project new credits from the mint.",
            description = "If it is cut short, typing it again does not grant twice.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon admin grant vision-lab 50 --memo 'March allowance'")
    static final class GrantCommand implements Runnable {
        private final Context context;

        @Mixin
        private PaymentArguments arguments;

        @Option(
                names = "--expires",
                paramLabel = "DURATION",
                description = "Take back what is unspent after this long. Such credits cannot be transferred.")
        private Optional<Duration> lifetime = Optional.empty();

        GrantCommand(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            BankApi.Payment plain = arguments.payment();
            BankApi.Payment payment =
                    Usage.checked(() -> new BankApi.Payment(plain.payee(), plain.amount(), plain.memo(), lifetime));
            context.agent().grant(payment, entry -> arguments.report("Granted", entry));
        }
    }
}
