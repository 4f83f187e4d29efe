package tycoon.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.security.SshKey;

@Command(
        description =
                "Opens an account on each host, funds its three bids from your balance, and returns when its VM takes ssh. A bid is its balance divided by its interval; your share follows your bid, and you pay only for what you use.",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon create-account host0 10 10 10",
            "  tycoon create-account 'node[01-16]' 5 1 --interval 2h --steady"
        })
final class CreateAccountCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOSTS", description = Help.HOSTS)
    private HostSet hosts;

    @Parameters(
            index = "1",
            paramLabel = "CPU",
            converter = Converters.Amount.class,
            description = "Credits for the CPU, on each host.")
    private Credits cpu;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "MEMORY",
            converter = Converters.Amount.class,
            description = "Credits for memory (default: as for CPU).")
    private Optional<Credits> memory = Optional.empty();

    @Parameters(
            index = "3",
            arity = "0..1",
            paramLabel = "DISK",
            converter = Converters.Amount.class,
            description = "Credits for disk (default: as for MEMORY).")
    private Optional<Credits> disk = Optional.empty();

    @Option(
            names = "--interval",
            paramLabel = "INTERVAL",
            converter = Converters.Interval.class,
            description = "The time to spend each balance over (default: 10000000 seconds, about 116 days).")
    private Duration interval = Bid.DEFAULT_INTERVAL;

    @Option(
            names = "--ssh-key",
            paramLabel = "FILE",
            description = "A public key that may log in besides Tycoon's own. May be repeated.")
    private List<Path> keyFiles = new ArrayList<>();

    @Mixin
    private BlueprintOptions made;

    @Option(
            names = "--min-memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Refuse, and say what to bid, unless the bid is entitled to this much.")
    private Optional<Long> minMemory = Optional.empty();

    @Mixin
    private ModeOptions mode;

    @Mixin
    private AccountOption account;

    @Mixin
    private JsonOption json;

    @Mixin
    private ProjectOption project;

    CreateAccountCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        HostApi.OpeningBids bids = bids();
        List<SshKey> keys = PublicKeyFiles.read(keyFiles);
        List<HostResult<AccountStatus>> results =
                project.agent().createAccount(hosts, account.name(), bids, keys, made.blueprint(), minMemory);
        int status = HostReport.print(context.terminal(), json, results, AccountText::opened);
        if (status == Program.SUCCESS && !json.isChosen()) {
            context.terminal()
                    .notice("Log in with 'tycoon ssh " + results.get(0).host()
                            + (account.name().equals(Name.DEFAULT_ACCOUNT) ? "" : " --account " + account.name())
                            + "'.");
        }
        return status;
    }

    private HostApi.OpeningBids bids() {
        Credits forMemory = memory.orElse(cpu);
        try {
            return new HostApi.OpeningBids(
                    cpu,
                    forMemory,
                    disk.orElse(forMemory),
                    interval,
                    mode.steady().orElse(false));
        } catch (IllegalArgumentException e) {
            throw new BadUsage("the three bids together are too much: " + e.getMessage());
        }
    }
}
