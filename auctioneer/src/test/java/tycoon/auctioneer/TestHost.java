package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.host.VmKind;
import tycoon.security.SshKey;
import tycoon.service.Database;
import tycoon.virt.NetworkPolicy;

/** A real auctioneer, with its database, between a fake hypervisor and a fake bank. Time moves only when it is told to. */
final class TestHost implements AutoCloseable {
    static final long GIB = 1L << 30;
    static final Name NAME = new Name("host0");
    static final SshKey LOGIN_KEY = SshKey.generate(FakeBank.RANDOM).publicKey();
    static final Settings DEFAULTS = settings(Charging.USAGE, Map.of());

    final AtomicLong nanos = new AtomicLong();
    final Clock clock = ((InstantSource)
                    () -> Instant.parse("2030-01-01T00:00:00Z").plusNanos(nanos.get()))
            .withZone(ZoneOffset.UTC);
    final FakeHypervisor hypervisor = new FakeHypervisor(2);
    final FakeBank bank = new FakeBank(clock);

    private final Identity identity = bank.identity(NAME.text(), Role.HOST);
    private final Jdbi database;
    private final Settings settings;
    private Handle sql;
    private Engine engine;
    private Transport transport;

    TestHost(Path directory, Settings settings) {
        this.database = Database.open(directory.resolve("auctioneer.db"), Auctioneer.class);
        this.settings = settings;
        start();
    }

    static Settings settings(Charging charging, Map<Resource, Rate> reservePrices) {
        return settings(charging, reservePrices, Reservations.NONE);
    }

    static Settings settings(Charging charging, Map<Resource, Rate> reservePrices, Reservations reservations) {
        return new Settings(
                new Capacity(CpuList.parse("0-1"), 2, 4 * GIB, 8 * GIB),
                charging,
                reservePrices,
                Duration.ofDays(30),
                Duration.ofSeconds(30),
                4,
                2,
                100,
                Optional.of(new OwnerWatch.Rule(0.5, Duration.ofSeconds(3), 0.25, Duration.ofSeconds(10))),
                NetworkPolicy.OFF,
                new Catalogue(
                        List.of(VmKind.LXC, VmKind.QEMU),
                        new TreeMap<>(Map.of(
                                new Name("debian"),
                                new Catalogue.Image(Path.of("debian.tar"), VmKind.LXC),
                                new Name("cloud"),
                                new Catalogue.Image(Path.of("cloud.qcow2"), VmKind.QEMU))),
                        4 * GIB),
                List.of(),
                reservations);
    }

    private void start() {
        sql = database.open();
        sql.execute("PRAGMA synchronous = OFF");
        engine = new Engine(
                sql,
                settings,
                hypervisor,
                new Caller(identity, bank.transport(), clock, FakeBank.RANDOM),
                nanos::get,
                new ThreadedLanes());
        transport = new Desk(identity, clock, engine).routes().direct();
    }

    /** Loses all that is not on disk, as a kill does, and starts again after a time in which the VMs run on. */
    void crashFor(Duration time) {
        engine.settler().settleSoon().join();
        engine.submit(() -> {
                    sql.close();
                    return true;
                })
                .join();
        pass(time);
        start();
        engine.enforcer().done().join();
    }

    void pass(Duration time) {
        hypervisor.run(time);
        nanos.addAndGet(time.toNanos());
    }

    void moveLimits() {
        engine.moveLimits().join();
    }

    void tick() {
        moveLimits();
        engine.submit(() -> {
                    engine.market().tick();
                    return CompletableFuture.allOf(book().accounts().keySet().stream()
                            .map(engine.lifecycle()::tend)
                            .toArray(CompletableFuture<?>[]::new));
                })
                .join()
                .join();
        engine.enforcer().done().join();
    }

    void run(int seconds) {
        for (int second = 0; second < seconds; second++) {
            pass(Period.LENGTH);
            tick();
        }
    }

    boolean settle() {
        return engine.settler().settleSoon().join();
    }

    Book book() {
        return engine.market().book();
    }

    Tenant tenant(String name) {
        return member(name, Role.USER);
    }

    Tenant member(String name, Role role) {
        Caller caller = new Caller(
                bank.identity(name, role),
                (peer, path, body) -> transport.post(peer, path, body),
                clock,
                FakeBank.RANDOM);
        return new Tenant(this, name, new HostClient(caller, new Peer(NAME, FakeBank.NOWHERE)));
    }

    static Problem refusalOf(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("a refusal").isNotNull();
        return failure.problem();
    }

    @Override
    public void close() {
        engine.close();
        sql.close();
    }
}
