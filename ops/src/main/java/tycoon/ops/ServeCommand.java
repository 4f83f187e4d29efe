package tycoon.ops;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.protocol.Role;
import tycoon.service.Listen;
import tycoon.service.Service;
import tycoon.sls.Sls;

@Command(
        description =
                "Runs one service until it gets SIGTERM or Ctrl-C. It prints one line when it is ready, and logs to stderr.",
        subcommands = {ServeCommand.ServeBank.class, ServeCommand.ServeSls.class, ServeCommand.ServeAuctioneer.class},
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon serve bank --listen 0.0.0.0 --advertise bank.example.org")
final class ServeCommand {
    private static void serve(Context context, ServiceKind kind, Service service) {
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        context.terminal()
                .result("The " + kind + " is listening at " + service.endpoint().authority() + ".");
        new Semaphore(0).acquireUninterruptibly();
    }

    @Command(
            name = "bank",
            header = "Run the bank.",
            description = "Until an administrator has joined, the invite for one is in admin.invite in its directory.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon serve bank --listen 0.0.0.0 --advertise bank.example.org")
    static final class ServeBank implements Runnable {
        private final Context context;

        @Mixin
        private ServeOptions options;

        ServeBank(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.BANK);
            Service bank = Bank.start(directory, options.listen(ServiceKind.BANK), context.clock(), context.random());
            if (Files.exists(Bank.adminInvite(directory))) {
                context.terminal()
                        .progress("To become its administrator, run 'tycoon join' with the invite in "
                                + Bank.adminInvite(directory));
            }
            serve(context, ServiceKind.BANK, bank);
        }
    }

    @Command(
            name = "sls",
            header = "Run a service location service, which lists the live hosts.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon serve sls --invite \"$(tycoon admin invite sls1 --role sls)\"")
    static final class ServeSls implements Runnable {
        private final Context context;

        @Mixin
        private InviteOption invite;

        @Mixin
        private ServeOptions options;

        ServeSls(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.SLS);
            Listen listen = options.listen(ServiceKind.SLS);
            invite.joinIfGiven(directory, Role.SLS);
            serve(context, ServiceKind.SLS, Sls.start(directory, listen, context.clock(), context.random()));
        }
    }

    @Command(
            name = "auctioneer",
            header = "Make this machine a host. Needs root.",
            description =
                    "Its settings are in auctioneer.toml in its directory. Stopping it leaves the VMs running, and the next start"
                            + " adopts them; 'tycoon down --dir D' stops them too.",
            footerHeading = Help.EXAMPLE,
            footer = {
                "  sudo tycoon serve auctioneer --invite INVITE \\",
                "      --listen 0.0.0.0 --advertise node01.example.org"
            })
    static final class ServeAuctioneer implements Runnable {
        private final Context context;

        @Mixin
        private InviteOption invite;

        @Mixin
        private ServeOptions options;

        ServeAuctioneer(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.AUCTIONEER);
            Listen listen = options.listen(ServiceKind.AUCTIONEER);
            HostVms.requireFitMachine();
            invite.joinIfGiven(directory, Role.HOST);
            serve(
                    context,
                    ServiceKind.AUCTIONEER,
                    Auctioneer.start(
                            directory, listen, new HostVms(directory)::open, context.clock(), context.random()));
        }
    }
}
