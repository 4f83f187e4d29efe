package tycoon.auctioneer;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import tycoon.service.Daemons;

/** Gives each lane its own threads. */
final class ThreadedLanes implements Lanes {
    private static final int BOOTS_AT_ONCE = 4;

    private final Map<Lane, ScheduledExecutorService> threads = new EnumMap<>(Lane.class);

    @Override
    public synchronized ScheduledExecutorService of(Lane lane) {
        return threads.computeIfAbsent(
                lane,
                key -> Executors.newScheduledThreadPool(
                        lane == Lane.BOOT ? BOOTS_AT_ONCE : 1,
                        Daemons.named(lane.name().toLowerCase(Locale.ROOT))));
    }

    @Override
    public void repeat(Lane lane, Duration delay, String what, Runnable work) {
        Daemons.repeat(of(lane), delay, what, work);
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
