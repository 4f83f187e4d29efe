package tycoon.broker;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Failure;
import tycoon.service.Daemons;

/** Gives each step a thread, so that a host that hangs holds up nothing else. */
final class ThreadedChores implements Chores, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadedChores.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);

    private static final class Slot {
        final Chore chore;
        /** Present while it waits for its next step. */
        Optional<Future<?>> alarm = Optional.empty();

        boolean woken;

        Slot(Chore chore) {
            this.chore = chore;
        }
    }

    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Daemons.named("chore-timer"));
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("chore"));

    // These, and the slots, are guarded by this object's monitor.
    private final Map<String, Slot> slots = new HashMap<>();
    private boolean closed;

    ThreadedChores() {
        timer.setRemoveOnCancelPolicy(true);
    }

    @Override
    public synchronized void wake(String name, Supplier<Chore> make) {
        Slot slot = slots.get(name);
        if (slot == null) {
            slot = new Slot(make.get());
            slots.put(name, slot);
            begin(name, slot);
        } else if (slot.alarm.isEmpty()) {
            slot.woken = true;
        } else {
            ring(name, slot);
        }
    }

    private synchronized void ring(String name, Slot slot) {
        slot.alarm.ifPresent(alarm -> {
            alarm.cancel(false);
            slot.alarm = Optional.empty();
            begin(name, slot);
        });
    }

    private void begin(String name, Slot slot) {
        if (!closed) {
            threads.execute(() -> finish(name, slot, step(name, slot.chore)));
        }
    }

    private static Optional<Duration> step(String name, Chore chore) {
        try {
            return chore.step();
        } catch (Failure e) {
            LOG.warn("{}: {}", name, e.problem().cause());
        } catch (RuntimeException | Error e) {
            LOG.error("{} failed", name, e);
        }
        return Optional.of(AFTER_FAILURE);
    }

    private synchronized void finish(String name, Slot slot, Optional<Duration> wait) {
        if (slot.woken || wait.filter(Duration::isZero).isPresent()) {
            slot.woken = false;
            begin(name, slot);
        } else if (wait.isEmpty() || closed) {
            slots.remove(name);
        } else {
            slot.alarm = Optional.of(
                    timer.schedule(() -> ring(name, slot), wait.get().toMillis(), TimeUnit.MILLISECONDS));
        }
    }

    /** Starts no further step. Those under way are not waited for, since any of them may be cut off. */
    @Override
    public synchronized void close() {
        closed = true;
        timer.shutdownNow();
        threads.shutdown();
    }
}
