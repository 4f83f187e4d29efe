package tycoon.ops;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tycoon.auctioneer.Capacity;
import tycoon.cli.Context;
import tycoon.cli.Converters;
import tycoon.cli.Help;
import tycoon.cli.Table;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

@Command(
        description =
                "Starts a bank, an SLS, a broker and hosts named host0, host1, ... on loopback, and makes you the market's admin, with credits. On a"
                        + " directory that holds a market, it starts whatever is not running. Needs root.",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  sudo tycoon up --detach",
            "  tycoon create-account host0 10",
            "  tycoon ssh host0",
            "  sudo tycoon down"
        })
final class UpCommand implements Runnable {
    private final Context context;

    @Option(
            names = "--dir",
            paramLabel = "D",
            description = "The market's keys, ledger and VM disks (default /var/lib/tycoon/local).")
    private Path given = Layout.DEFAULT_DIRECTORY;

    @Option(names = "--port", paramLabel = "P", description = "The first of its ports (default 7700).")
    private Optional<Integer> port = Optional.empty();

    @Option(names = "--hosts", paramLabel = "N", description = "How many hosts divide this machine (default 1).")
    private Optional<Integer> hosts = Optional.empty();

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Each host's memory (default: half the machine's between them).")
    private Optional<Long> memory = Optional.empty();

    @Option(
            names = "--disk",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Each host's disk (default: half the free space between them).")
    private Optional<Long> disk = Optional.empty();

    @Option(names = "--detach", description = "Return once it is ready, and leave it running.")
    private boolean detach;

    UpCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Path directory = given.toAbsolutePath().normalize();
        Layout asked = Usage.checked(
                () -> new Layout(Layout.VERSION, port.orElse(ServiceKind.BANK.defaultPort()), hosts.orElse(1)));
        Map<Resource, Long> sizes = new EnumMap<>(Resource.class);
        memory.ifPresent(bytes -> sizes.put(Resource.MEMORY, Usage.checked(() -> Capacity.requireMemory(bytes))));
        disk.ifPresent(bytes -> sizes.put(Resource.DISK, Usage.checked(() -> Capacity.requireSize(bytes))));
        HostVms.requireFitMachine();
        Optional<Layout> stored = Layout.fileIn(directory).read();
        stored.ifPresent(layout -> requireSame(layout, directory));
        LocalMarket market = new LocalMarket(directory, stored.orElse(asked), context);
        market.check();

        // A market that was already serving is never taken down because this command failed or was interrupted.
        AtomicBoolean mine = new AtomicBoolean(market.services().stream().noneMatch(LocalService::isRunning));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopIf(mine.get(), market)));
        context.terminal()
                .progress((stored.isPresent() ? "Resuming" : "Starting") + " the market in " + directory + "...");
        market.start(sizes);
        report(market);
        if (detach || !mine.get()) {
            context.terminal()
                    .progress("Stop it with: sudo tycoon down"
                            + (directory.equals(Layout.DEFAULT_DIRECTORY) ? "" : " --dir " + directory));
        } else {
            context.terminal().progress("Ctrl-C stops it.");
            watch(market);
        }
        mine.set(false);
    }

    private void requireSame(Layout layout, Path directory) {
        if (port.orElse(layout.port()) != layout.port() || hosts.orElse(layout.hosts()) != layout.hosts()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    "the market in " + directory + " was made with --port " + layout.port() + " --hosts "
                            + layout.hosts(),
                    "Leave those out to resume it, or start another with --dir. 'tycoon serve auctioneer' adds a host.");
        }
    }

    private void report(LocalMarket market) {
        StringJoiner ports = new StringJoiner(", ");
        market.services().forEach(service -> ports.add(service.name() + " on port " + service.port()));
        context.terminal().result(Table.fold("The market is ready: " + ports + ".", 0));
        context.terminal().progress("Its admin gets a VM with: tycoon create-account host0 10");
    }

    /** Returns when no service is left, as after 'tycoon down'. */
    private void watch(LocalMarket market) {
        List<LocalService> running = market.services();
        while (!running.isEmpty()) {
            Waiting.pause(Duration.ofSeconds(1));
            List<LocalService> now =
                    market.services().stream().filter(LocalService::isRunning).toList();
            running.stream()
                    .filter(service -> !now.contains(service))
                    .forEach(service ->
                            context.terminal().progress(service.name() + " has stopped; its log is " + service.log()));
            running = now;
        }
    }

    private void stopIf(boolean mine, LocalMarket market) {
        try {
            if (mine) {
                market.stop();
            }
        } catch (Failure e) {
            context.terminal().problem(e.problem());
        }
    }
}
