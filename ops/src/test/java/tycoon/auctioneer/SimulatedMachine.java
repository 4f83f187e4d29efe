package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jdbi.v3.core.Jdbi;
import tycoon.market.Charging;
import tycoon.ops.proof.Incarnation;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.client.Caller;
import tycoon.protocol.host.VmKind;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.service.Routes;
import tycoon.service.SimulatedEdge;
import tycoon.virt.HypervisorException;
import tycoon.virt.NetworkPolicy;

/** A host's fake hypervisor and its monotonic clock, which outlive each auctioneer that runs on them. */
public final class SimulatedMachine {
    private static final long GIB = 1L << 30;

    private record Running(Caller caller, Engine engine) {}

    private final FakeHypervisor hypervisor = new FakeHypervisor(2);
    private final Random random;
    private final Settings settings;
    private Optional<Running> last = Optional.empty();
    private long nanos;
    private int speed = 1;

    public SimulatedMachine(Random random, BooleanSupplier bootFails) {
        hypervisor.beforeStart = () -> {
            if (bootFails.getAsBoolean()) {
                throw new HypervisorException("it did not boot");
            }
        };
        this.random = random;
        this.settings = new Settings(
                new Capacity(CpuList.parse("0-1"), 2, 4 * GIB, 8 * GIB),
                random.nextInt(4) == 0 ? Charging.CONTENDED : Charging.USAGE,
                Map.of(),
                Duration.ofDays(30),
                Duration.ofSeconds(30),
                6,
                2,
                100,
                Optional.empty(),
                NetworkPolicy.OFF,
                new Catalogue(List.of(VmKind.LXC), new TreeMap<>(), 0),
                List.of(),
                Reservations.NONE);
    }

    /** Starts the real auctioneer, without its server and advertiser. */
    public Incarnation startAuctioneer(Jdbi database, Caller caller) {
        SimulatedLanes lanes = new SimulatedLanes(random);
        Engine engine = new Engine(database.open(), settings, hypervisor, caller, () -> nanos, lanes);
        last = Optional.of(new Running(caller, engine));
        engine.start();
        Routes routes = new Desk(caller.identity(), caller.clock(), engine).routes();
        return new Incarnation() {
            @Override
            public CompletableFuture<byte[]> take(String path, byte[] request) {
                return SimulatedEdge.take(routes, path, request);
            }

            @Override
            public void catchUp() {
                lanes.drain();
            }

            @Override
            public void tick() {
                lanes.tick();
            }
        };
    }

    /** Lets time pass, in which most VMs are busy. */
    public void run(Duration time) {
        hypervisor.up.values().forEach(vm -> {
            vm.wantedCores = random.nextInt(4) == 0 ? random.nextDouble() : 2;
            vm.wantedBytes = Entitlements.FLOOR_BYTES / 2;
            vm.diskBytes = Entitlements.FLOOR_BYTES / 2;
        });
        hypervisor.run(time.multipliedBy(speed));
        nanos += time.toNanos() * speed;
    }

    /** Makes all its counters run too fast, so that an honest auctioneer overcharges. */
    public void speedUp(int factor) {
        speed = factor;
    }

    public void reboot() {
        hypervisor.up.clear();
    }

    /** Whether an account's VM is up and not frozen. */
    public boolean runs(Name owner, Name account) {
        return last.flatMap(running -> running.engine().market().book().find(owner, account))
                .map(found -> hypervisor.up.get(found.vm()))
                .filter(vm -> !vm.frozen)
                .isPresent();
    }

    public Optional<Advertisement> advertisement(Endpoint endpoint) {
        return last.map(running -> Advertiser.advertisement(
                running.caller(), endpoint, running.engine().market().book()));
    }

    public Optional<SlsApi.Listing> listing(Endpoint endpoint) {
        return advertisement(endpoint)
                .map(advertisement -> new SlsApi.Listing(
                        Advertisement.STATEMENT.sign(
                                last.orElseThrow().caller().identity().key(), advertisement),
                        Duration.ZERO));
    }
}
