package tycoon.auctioneer;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.service.Daemons;

/** Gives each lane its own threads. */
final class ThreadedLanes implements Lanes {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadedLanes.class);
    private static final int BOOTS_AT_ONCE = 4;

    private final Map<Lane, ScheduledExecutorService> threads = new EnumMap<>(Lane.class);

    @Override
    public synchronized ScheduledExecutorService of(Lane lane) {
        return threads.computeIfAbsent(lane, key -> {
            ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(
                    lane == Lane.BOOT ? BOOTS_AT_ONCE : 1,
                    Daemons.named(lane.name().toLowerCase(Locale.ROOT)));
            pool.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
            return pool;
        });
    }

    @Override
    public void repeat(Lane lane, Duration delay, String what, Runnable work) {
        Daemons.repeat(of(lane), delay, what, work);
    }

    @Override
    public void pace(Lane lane, Duration delay, String what, Supplier<Duration> work) {
        after(lane, delay, () -> {
            try {
                return work.get();
            } catch (RuntimeException e) {
                LOG.error("Could not {}", what, e);
                return delay;
            }
        });
    }

    private void after(Lane lane, Duration delay, Supplier<Duration> work) {
        try {
            ScheduledFuture<?> unused =
                    of(lane).schedule(() -> after(lane, work.get(), work), delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException closed) {
            LOG.debug("The lane {} has closed", lane);
        }
    }

    @Override
    public <T> CompletableFuture<T> within(Duration patience, CompletableFuture<T> result, T standIn) {
        return result.completeOnTimeout(standIn, patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close(Duration patience) {
        try {
            for (Lane lane : List.of(Lane.MEMORY, Lane.DISK, Lane.MARKET, Lane.BOOT, Lane.ENFORCER)) {
                of(lane).shutdown();
                of(lane).awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        of(Lane.SETTLER).shutdownNow();
    }
}
