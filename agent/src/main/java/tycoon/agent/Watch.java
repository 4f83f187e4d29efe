package tycoon.agent;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import tycoon.protocol.Name;

/** Follows the user's events across hosts. Each host is asked on its own, so one that is slow delays no other. */
public final class Watch {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Path home;
    private final Hosts hosts;
    private final HostSet where;
    private final Clock clock;

    Watch(Path home, Hosts hosts, HostSet where, Clock clock) {
        this.home = home;
        this.hosts = hosts;
        this.where = where;
        this.clock = clock;
    }

    /** Shows what has happened since the last watch, and returns how each host answered. */
    public List<HostResult<Name>> catchUp(Consumer<News> show) {
        return hosts.each(names(), host -> {
            feed(host).catchUp(show);
            return host;
        });
    }

    /** Shows that, and then each thing as it happens, from many threads. It ends only by throwing what {@code show} throws. */
    public void follow(Consumer<News> show) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Parallel::daemon);
        ExecutorService calls = Executors.newCachedThreadPool(Parallel::daemon);
        CompletableFuture<Boolean> end = new CompletableFuture<>();
        Map<Name, EventFeed> feeds = new HashMap<>();
        Set<Name> busy = ConcurrentHashMap.newKeySet();
        Runnable round = () -> {
            // Accounts that are opened meanwhile are taken up, and a host stays once it has been seen.
            names().forEach(host -> feeds.computeIfAbsent(host, this::feed));
            feeds.forEach((host, feed) -> {
                if (busy.add(host)) {
                    calls.execute(guarded(end, () -> {
                        feed.follow(show);
                        busy.remove(host);
                    }));
                }
            });
        };
        try {
            ScheduledFuture<?> unused =
                    timer.scheduleWithFixedDelay(guarded(end, round), 0, PAUSE.toMillis(), TimeUnit.MILLISECONDS);
            Parallel.join(end);
        } finally {
            timer.shutdownNow();
            calls.shutdownNow();
        }
    }

    private static Runnable guarded(CompletableFuture<?> end, Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                end.completeExceptionally(e);
            }
        };
    }

    private List<Name> names() {
        return where instanceof HostSet.Named named
                ? named.names()
                : List.copyOf(new TreeSet<>(new HostCache(home).tenancies()));
    }

    private EventFeed feed(Name host) {
        return new EventFeed(
                home, host, (after, limit) -> hosts.call(host, client -> client.events(after, limit)), clock);
    }
}
