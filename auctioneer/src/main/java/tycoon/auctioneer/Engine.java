package tycoon.auctioneer;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.service.Pulse;
import tycoon.virt.Hypervisor;

/** The market with the threads that drive it. */
final class Engine implements AutoCloseable {
    private static final int MAX_WAITING = 1000;

    private static final Duration LAST_WORDS = Duration.ofSeconds(3);

    private final Lanes lanes;
    private final Executor marketThread;
    private final Semaphore places = new Semaphore(MAX_WAITING);

    private final Hypervisor hypervisor;
    private final Enforcer enforcer;
    private final Market market;
    private final Lifecycle lifecycle;
    private final Settler settler;
    private final Warden memory;
    private final Warden disk;
    private final Pulse ticks;

    Engine(Handle sql, Settings settings, Hypervisor hypervisor, Caller caller, LongSupplier nanoTime, Lanes lanes) {
        Name host = caller.identity().name();
        this.lanes = lanes;
        this.ticks = new Pulse(nanoTime);
        this.marketThread = lanes.of(Lanes.Lane.MARKET);
        this.hypervisor = hypervisor;
        this.enforcer = new Enforcer(hypervisor, lanes.of(Lanes.Lane.ENFORCER));
        Statuses statuses = new Statuses(host, caller.clock());
        this.market = new Market(sql, settings, hypervisor, enforcer, statuses, nanoTime);
        this.memory = new MemoryWarden(market, hypervisor, statuses, marketThread, nanoTime);
        this.disk = new DiskWarden(market, hypervisor, nanoTime);
        this.lifecycle = new Lifecycle(market, hypervisor, host, lanes.of(Lanes.Lane.BOOT), marketThread);
        this.settler =
                new Settler(market, new BankClient(caller), lanes.of(Lanes.Lane.SETTLER), marketThread, nanoTime);
    }

    /** Starts the clock. A fixed delay, since ticks that caught up after a stall would measure over no time at all. */
    void start() {
        marketThread.execute(lifecycle::tendAll);
        lanes.repeat(Lanes.Lane.MARKET, Period.LENGTH, "close the period", this::tick);
        lanes.pace(Lanes.Lane.MEMORY, Warden.QUICK_ROUND, "move the memory limits", memory::patrol);
        lanes.pace(Lanes.Lane.DISK, Warden.QUICK_ROUND, "move the disk limits", disk::patrol);
    }

    private void tick() {
        boolean refunded = market.tick();
        ticks.beat();
        lifecycle.tendAll();
        settler.settleIfDue(refunded);
    }

    /** Has the limits on memory and disk brought up to date now. */
    CompletableFuture<?> moveLimits() {
        return CompletableFuture.allOf(
                CompletableFuture.runAsync(memory::round, lanes.of(Lanes.Lane.MEMORY)),
                CompletableFuture.runAsync(disk::round, lanes.of(Lanes.Lane.DISK)));
    }

    /** Runs work on the market thread, unless too much is waiting for it. */
    <T> CompletableFuture<T> submit(Supplier<T> work) {
        return begin(() -> CompletableFuture.completedFuture(work.get()));
    }

    /** The same, for work that only starts on the market thread. */
    <T> CompletableFuture<T> begin(Supplier<CompletableFuture<T>> work) {
        if (!places.tryAcquire()) {
            throw new Failure(
                    ErrorCode.BUSY, "the host has " + MAX_WAITING + " requests waiting", "Try again in a moment.");
        }
        return CompletableFuture.completedFuture(work)
                .thenComposeAsync(
                        waiting -> {
                            places.release();
                            return waiting.get();
                        },
                        marketThread);
    }

    Pulse ticks() {
        return ticks;
    }

    Lanes lanes() {
        return lanes;
    }

    Hypervisor hypervisor() {
        return hypervisor;
    }

    Enforcer enforcer() {
        return enforcer;
    }

    Market market() {
        return market;
    }

    Lifecycle lifecycle() {
        return lifecycle;
    }

    Settler settler() {
        return settler;
    }

    /** Charges up to now and settles if the bank is there. The VMs run on. */
    @Override
    public void close() {
        marketThread.execute(() -> market.run(change -> {}));
        lanes.within(LAST_WORDS, settler.settleSoon(), false).join();
        lanes.close(LAST_WORDS);
    }
}
