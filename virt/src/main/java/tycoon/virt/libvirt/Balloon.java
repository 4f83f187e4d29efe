package tycoon.virt.libvirt;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Isolation;
import tycoon.virt.VmReading;

/**
 * Makes a guest's memory follow its limit. The host cannot tell a guest's cache from its programs, so it takes the guest's
 * word for what it could give up, for as long as the guest does give it up when asked. Otherwise all that it holds counts
 * as used, and the market treats it as any other tenant that is over its share.
 */
final class Balloon implements GuestMemory {
    /** How long a guest that is over its limit may go without giving anything back. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Balloon.class);
    private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(1);
    private static final long SLACK = 16L << 20;
    private static final long PROGRESS = 2L << 20;

    private final Monitor monitor;
    private final long leastBytes;
    private final Executor chores;
    private final LongSupplier nanoTime;

    // These are guarded by this object's monitor.
    private long limit = -1;
    private long told = -1;
    private OptionalLong needed = OptionalLong.empty();
    private long heardNanos;
    private long roundNanos;
    private boolean busy;
    private long lowest = Long.MAX_VALUE;
    private long lowestNanos;
    private OptionalLong defied = OptionalLong.empty();

    Balloon(Monitor monitor, long mostBytes, Executor chores, LongSupplier nanoTime) {
        this.monitor = monitor;
        this.leastBytes = Isolation.QEMU.leastMemoryBytes(mostBytes);
        this.chores = chores;
        this.nanoTime = nanoTime;
        this.roundNanos = nanoTime.getAsLong() - BETWEEN_ROUNDS.toNanos();
    }

    /** The guest's part of a VM's limit. */
    static long guestBytes(long limit) {
        return ((limit - Isolation.QEMU_OVERHEAD_BYTES) >> 20) << 20;
    }

    @Override
    public synchronized VmReading.Memory measure(VmReading.Memory counted) {
        long held = counted.usedBytes();
        if (limit < 0) {
            limit = counted.limitBytes();
        }
        judge(held);
        boolean believed = defied.isEmpty() && needed.isPresent() && !hasLasted(heardNanos, PATIENCE);
        long used = believed
                ? Math.min(held, Math.max(leastBytes, needed.getAsLong() + Isolation.QEMU_OVERHEAD_BYTES))
                : held;
        return new VmReading.Memory(used, counted.cacheBytes() + held - used, counted.limitBytes(), counted.stalled());
    }

    private void judge(long held) {
        if (held <= target()) {
            lowest = Long.MAX_VALUE;
            defied = OptionalLong.empty();
        } else if (held <= lowest - PROGRESS) {
            lowest = held;
            lowestNanos = nanoTime.getAsLong();
        } else if (hasLasted(lowestNanos, PATIENCE)) {
            defied = OptionalLong.of(target());
        }
    }

    /** A limit that was defied stands until it is met, or there is room to spare again. */
    private long target() {
        return Math.min(limit, defied.orElse(limit));
    }

    /** The cgroup follows the guest down a little behind it, since QEMU could not work the balloon while it waited. */
    @Override
    public synchronized long limit(long bytes, VmReading.Memory counted) {
        limit = Math.max(bytes, leastBytes);
        if (limit > counted.usedBytes() + 2 * SLACK) {
            defied = OptionalLong.empty();
        }
        return Math.max(limit, Math.min(counted.limitBytes(), counted.usedBytes() + SLACK));
    }

    @Override
    public void attend(VmReading reading) {
        synchronized (this) {
            // QEMU answers nothing while it is frozen or waits for memory.
            if (busy
                    || reading.frozen()
                    || reading.memory().stalled()
                    || !hasLasted(roundNanos, told == target() ? BETWEEN_ROUNDS : BETWEEN_ROUNDS.dividedBy(10))) {
                return;
            }
            busy = true;
            roundNanos = nanoTime.getAsLong();
        }
        chores.execute(() -> round(reading.disk().limitBytes() - reading.disk().usedBytes() > PROGRESS));
    }

    private void round(boolean diskHasRoom) {
        try {
            long wanted;
            boolean changed;
            synchronized (this) {
                wanted = target();
                changed = wanted != told;
            }
            if (changed) {
                monitor.setMemory(guestBytes(wanted));
            }
            heard(wanted, monitor.neededBytes());
            if (diskHasRoom) {
                monitor.resume();
            }
        } catch (IOException e) {
            LOG.debug("A guest's QEMU did not answer", e);
        } finally {
            synchronized (this) {
                busy = false;
            }
        }
    }

    private synchronized void heard(long wanted, OptionalLong word) {
        told = wanted;
        needed = word;
        heardNanos = nanoTime.getAsLong();
    }

    private boolean hasLasted(long sinceNanos, Duration time) {
        return nanoTime.getAsLong() - sinceNanos >= time.toNanos();
    }
}
