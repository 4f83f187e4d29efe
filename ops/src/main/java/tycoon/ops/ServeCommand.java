package tycoon.ops;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.broker.Broker;
import tycoon.broker.BrokerLimits;
import tycoon.cli.Context;
import tycoon.cli.Converters;
import tycoon.cli.Help;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.service.Listen;
import tycoon.service.Service;
import tycoon.sls.RenewalBudget;
import tycoon.sls.Sls;

@Command(
        description =
                "Runs one service until it gets SIGTERM or Ctrl-C. It prints one line when it is ready, and logs to stderr.",
        subcommands = {
            ServeCommand.ServeBank.class,
            ServeCommand.ServeSls.class,
            ServeCommand.ServeAuctioneer.class,
            ServeCommand.ServeBroker.class
        },
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon serve bank --listen 0.0.0.0 --advertise bank.example.org")
final class ServeCommand {
    private static void serve(Context context, ServiceKind kind, Service service) {
        serve(context, service, "The " + kind + " is listening at ");
    }

    private static void serve(Context context, Service service, String state) {
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        context.terminal().result(state + service.endpoint().authority() + ".");
        Systemd.notifyReady(context.environment());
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

        @Mixin
        private DatabaseOption database;

        @Option(
                names = "--recover-admin",
                paramLabel = "NAME",
                description = "Write an invite that replaces this admin's lost key.")
        private Optional<Name> lostAdmin = Optional.empty();

        ServeBank(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.BANK);
            Listen listen = options.listen(ServiceKind.BANK, Optional.empty(), context.terminal()::progress);
            Service bank = Bank.start(directory, database.url(), listen, lostAdmin, context.clock(), context.random());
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
            description =
                    "Hosts renew their leases as often as the budget allows, within the two periods, and a lease lasts four periods. A new host is refused once the longest period is too short for the budget.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon serve sls --invite \"$(tycoon admin invite sls1 --role sls)\"")
    static final class ServeSls implements Runnable {
        private final Context context;

        @Mixin
        private InviteOption invite;

        @Mixin
        private ServeOptions options;

        @Option(
                names = "--renewals",
                paramLabel = "N",
                description = "The budget, in renewals a second (default 1000).")
        private int renewals = RenewalBudget.DEFAULT.perSecond();

        @Option(names = "--min-period", paramLabel = "TIME", description = "The shortest period (default 30s).")
        private Duration minPeriod = RenewalBudget.DEFAULT.minPeriod();

        @Option(
                names = "--max-period",
                paramLabel = "TIME",
                description = "The longest period (default 2m, at most 3m).")
        private Duration maxPeriod = RenewalBudget.DEFAULT.maxPeriod();

        ServeSls(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.SLS);
            Listen listen = options.listen(ServiceKind.SLS, invite.bank(directory), invite::warn);
            RenewalBudget budget = Usage.checked(() -> new RenewalBudget(renewals, minPeriod, maxPeriod));
            if (!invite.prepare(directory, Role.SLS)) {
                return;
            }
            serve(context, ServiceKind.SLS, Sls.start(directory, listen, budget, context.clock(), context.random()));
        }
    }

    @Command(
            name = "auctioneer",
            header = "Make this machine a host. Needs root.",
            description =
                    "It installs any packages that the machine lacks. Its settings are in auctioneer.toml in its directory. Stopping it leaves the VMs running, and the next start"
                            + " adopts them; 'tycoon down --dir D' stops them too.",
            footerHeading = Help.EXAMPLE,
            footer = "  sudo tycoon serve auctioneer --invite INVITE --listen auto")
    static final class ServeAuctioneer implements Runnable {
        private final Context context;

        @Mixin
        private InviteOption invite;

        @Mixin
        private ServeOptions options;

        @Option(
                names = "--settings",
                paramLabel = "FILE",
                description = "Keep auctioneer.toml there, and a link to it in the directory.")
        private Optional<Path> settings = Optional.empty();

        ServeAuctioneer(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.AUCTIONEER);
            Listen listen = options.listen(ServiceKind.AUCTIONEER, invite.bank(directory), invite::warn);
            HostVms.requireFitMachine();
            if (!invite.prepare(directory, Role.HOST)) {
                return;
            }
            settings.ifPresent(file -> new SettingsPlace(file.toAbsolutePath()).linkFrom(directory));
            serve(
                    context,
                    ServiceKind.AUCTIONEER,
                    Auctioneer.start(
                            directory, listen, new HostVms(directory)::open, context.clock(), context.random()));
        }
    }

    @Command(
            name = "broker",
            header = "Run a broker, which runs batch jobs that are paid with tokens.",
            description =
                    "It keeps jobs' inputs and results in its directory, and needs the OpenSSH client. Stopping it leaves tasks running, and the next start adopts them.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon serve broker --invite \"$(tycoon admin invite broker --role broker)\"")
    static final class ServeBroker implements Runnable {
        private final Context context;

        @Mixin
        private InviteOption invite;

        @Mixin
        private ServeOptions options;

        @Mixin
        private DatabaseOption database;

        @Option(
                names = "--standby-for",
                paramLabel = "D",
                description = "Take over when the broker in this shared directory fails.")
        private Optional<Path> standbyFor = Optional.empty();

        @Option(
                names = "--keep-files",
                paramLabel = "TIME",
                description = "How long a job's results stay (default 30d).")
        private Duration keepFiles = BrokerLimits.DEFAULT.keepFiles();

        @Option(
                names = "--max-job-size",
                paramLabel = "SIZE",
                converter = Converters.Size.class,
                description = "The most inputs, and the most results, of one job (default 1T).")
        private long maxJobBytes = BrokerLimits.DEFAULT.maxJobBytes();

        ServeBroker(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Path directory = options.directory(ServiceKind.BROKER);
            Broker.Home home = new Broker.Home(directory, standbyFor.map(Path::toAbsolutePath), database.url());
            Listen listen = options.listen(ServiceKind.BROKER, invite.bank(home.shared()), invite::warn);
            BrokerLimits limits = Usage.checked(() -> new BrokerLimits(keepFiles, maxJobBytes));
            if (!invite.prepare(home.shared(), Role.BROKER)) {
                return;
            }
            Broker.Started broker = Broker.start(home, listen, limits, context.clock(), context.random());
            serve(
                    context,
                    broker.service(),
                    broker.standsBy() ? "The broker is standing by, to listen at " : "The broker is listening at ");
        }
    }
}
