package tycoon.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tycoon.auctioneer.Capacity;
import tycoon.auctioneer.SettingsFile;
import tycoon.bank.Bank;
import tycoon.cli.Context;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.RequestId;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.security.PrivateFiles;
import tycoon.service.StateDirectory;

/** A bank, an SLS, some hosts and a broker in one directory. Each step of starting it is safe to repeat after any other failed. */
final class LocalMarket {
    static final Credits FIRST_GRANT = Credits.of(10_000);

    private static final RequestId FIRST_GRANT_ID = new RequestId("first-grant");

    private final Path directory;
    private final Layout layout;
    private final Context context;

    LocalMarket(Path directory, Layout layout, Context context) {
        this.directory = directory;
        this.layout = layout;
        this.context = context;
    }

    List<LocalService> services() {
        return layout.services(directory);
    }

    List<LocalService> hosts() {
        return layout.hosts(directory);
    }

    /** Finds what would stop the market from starting, before anything is changed. */
    void check() {
        HostVms.requireFitMachine();
        boolean isNew = Layout.fileIn(directory).read().isEmpty();
        for (LocalService service : services()) {
            if (!service.isRunning()) {
                service.requireFreePort(
                        isNew
                                ? "Choose other ports with --port."
                                : "Its members know this market by its ports, so free that one.");
            }
        }
        if (isNew) {
            Identity.load(context.home()).ifPresent(other -> {
                throw new Failure(
                        ErrorCode.ALREADY_EXISTS,
                        context.home() + " holds your identity in another market, as " + other.name() + " of "
                                + other.bank(),
                        "Set TYCOON_HOME to a new directory for this one, or resume that one with --dir.");
            });
        }
    }

    /**
     * Starts whichever services are not running.
     *
     * @param sizes the memory and disk of each host, where the operator has given them
     */
    synchronized void start(Map<Resource, Long> sizes) {
        try (StateDirectory turn = takeTurn()) {
            Layout.fileIn(directory).write(layout);
            configureHosts(sizes);
            layout.bank(directory).start();
            enrol();
            layout.sls(directory).start();
            services().parallelStream().forEach(LocalService::start);
        }
    }

    private void configureHosts(Map<Resource, Long> sizes) {
        Capacity machine = Capacity.ofMachine(directory);
        for (int index = 0; index < layout.hosts(); index++) {
            LocalService host = hosts().get(index);
            SettingsFile settings = new SettingsFile(host.directory());
            settings.createIfMissing(machine.part(index, layout.hosts()));
            sizes.forEach((resource, bytes) -> {
                if (settings.resize(resource, bytes)) {
                    LocalService.stop(host.directory());
                }
            });
        }
    }

    /** Makes the caller the administrator and has the services join, as far as that has not been done. */
    private void enrol() {
        joinAsAdmin();
        for (LocalService service : services()) {
            if (service.kind() != ServiceKind.BANK
                    && Identity.load(service.directory()).isEmpty()) {
                Identity admin = context.agent().identity();
                BankClient bank =
                        new BankClient(new Caller(admin, context.transport(), context.clock(), context.random()));
                // The bank grants once for one request id, and nothing has joined until it has.
                bank.grant(
                        FIRST_GRANT_ID, new BankApi.Payment(admin.name(), FIRST_GRANT, Optional.of("to start with")));

                Identity.join(
                        service.directory(),
                        bank.invite(
                                service.name(),
                                service.kind().role(),
                                Credits.ZERO,
                                Duration.ofMinutes(10),
                                context.random()),
                        context.transport(),
                        context.clock(),
                        context.random());
            }
        }
    }

    /** The bank removes its invite as it answers, so a copy is kept until that answer is safely in the profile. */
    private void joinAsAdmin() {
        Path offered = Bank.adminInvite(layout.bank(directory).directory());
        Path kept = directory.resolve("admin.invite");
        try {
            if (Files.exists(offered)) {
                PrivateFiles.replace(kept, Files.readAllBytes(offered));
            }
            if (Files.exists(kept)) {
                Identity.join(
                        context.createHome(),
                        Invite.parse(TypedText.read(kept)),
                        context.transport(),
                        context.clock(),
                        context.random());
                Files.delete(kept);
            }
        } catch (IOException e) {
            throw Failure.ofFile("use", kept, e);
        }
    }

    /** Stops the hosts first, so that they can still settle. One that will not stop leaves no other running. */
    synchronized void stop() {
        try (StateDirectory turn = takeTurn()) {
            List<Failure> failures = new CopyOnWriteArrayList<>();
            Consumer<LocalService> stop = service -> {
                try {
                    stopService(service.directory());
                } catch (Failure e) {
                    failures.add(e);
                }
            };
            Stream.concat(Stream.of(layout.broker(directory)), hosts().stream())
                    .parallel()
                    .forEach(stop);
            Stream.of(layout.sls(directory), layout.bank(directory)).parallel().forEach(stop);
            if (!failures.isEmpty()) {
                throw failures.get(0);
            }
        }
    }

    /** Stops the service in a directory and, if it is a host, its VMs. */
    static void stopService(Path directory) {
        LocalService.stop(directory);
        new HostVms(directory).shutDown();
    }

    private StateDirectory takeTurn() {
        if (!Waiting.until(() -> StateDirectory.holder(directory).isEmpty(), Duration.ofMinutes(1))) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "another command is starting or stopping the market in " + directory,
                    "Wait for it to end.");
        }
        return StateDirectory.take(directory);
    }
}
