package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.service.Daemons;
import tycoon.virt.Hypervisor;

/** The market with the threads that drive it. */
final class Engine implements AutoCloseable {
    private static final int MAX_WAITING = 1000;
    private static final int BOOTS_AT_ONCE = 4;
    private static final Duration LAST_WORDS = Duration.ofSeconds(3);

    private final ScheduledExecutorService marketThread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("market"));
    private final ExecutorService enforcerThread = Executors.newSingleThreadExecutor(Daemons.named("enforcer"));
    private final ScheduledExecutorService memoryThread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("memory"));
    private final ScheduledExecutorService diskThread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("disk"));
    private final ExecutorService settlerThread = Executors.newSingleThreadExecutor(Daemons.named("settler"));
    private final ExecutorService workers = Executors.newFixedThreadPool(BOOTS_AT_ONCE, Daemons.named("boot"));
    private final Semaphore places = new Semaphore(MAX_WAITING);

    private final Hypervisor hypervisor;
    private final Enforcer enforcer;
    private final Market market;
    private final Lifecycle lifecycle;
    private final Settler settler;
    private final Warden memory;
    private final Warden disk;

    Engine(Handle sql, Settings settings, Hypervisor hypervisor, Caller caller, LongSupplier nanoTime) {
        Name host = caller.identity().name();
        this.hypervisor = hypervisor;
        this.enforcer = new Enforcer(hypervisor, enforcerThread);
        Statuses statuses = new Statuses(host, caller.clock());
        this.market = new Market(sql, settings, hypervisor, enforcer, statuses, nanoTime);
        this.memory = new MemoryWarden(market, hypervisor, statuses, marketThread, nanoTime);
        this.disk = new DiskWarden(market, hypervisor, nanoTime);
        this.lifecycle = new Lifecycle(market, hypervisor, host, workers, marketThread);
        this.settler = new Settler(market, new BankClient(caller), settlerThread, marketThread, nanoTime);
    }

    /** Starts the clock. A fixed delay, since ticks that caught up after a stall would measure over no time at all. */
    void start() {
        marketThread.execute(lifecycle::tendAll);
        Daemons.repeat(marketThread, Period.LENGTH, "close the period", this::tick);
        Daemons.repeat(memoryThread, Warden.QUICK_ROUND, "move the memory limits", memory::patrol);
        Daemons.repeat(diskThread, Warden.QUICK_ROUND, "move the disk limits", disk::patrol);
    }

    private void tick() {
        boolean refunded = market.tick();
        lifecycle.tendAll();
        settler.settleIfDue(refunded);
    }

    /** Has the limits on memory and disk brought up to date now. */
    CompletableFuture<?> moveLimits() {
        return CompletableFuture.allOf(
                CompletableFuture.runAsync(memory::round, memoryThread),
                CompletableFuture.runAsync(disk::round, diskThread));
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
        settler.settleSoon()
                .completeOnTimeout(false, LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        try {
            for (ExecutorService threads : List.of(memoryThread, diskThread, marketThread, workers, enforcerThread)) {
                threads.shutdown();
                threads.awaitTermination(LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        settlerThread.shutdownNow();
    }
}
