package tycoon.virt.libvirt;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.VmReading;

/**
 * Reads and moves the limits of one boot of a VM. What a reading shows to need putting right is done on another thread,
 * one chore at a time. Nothing here has to outlive the process.
 */
final class LiveVm implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveVm.class);
    private static final long DOUBT_WORTH_SETTLING_BYTES = 8L << 20;
    private static final long STRAY_BYTES = 2L << 20;
    private static final Duration SHORTEST_REST = Duration.ofSeconds(5);
    private static final Duration LONGEST_REST = Duration.ofMinutes(1);

    private final Boot boot;
    private final Cgroups cgroups;
    private final OpenFiles counterFiles = new OpenFiles();
    private final MemoryGroup memory;
    private final Ballast ballast;
    private final GuestMemory guest;
    private final Greeter greeter;
    private final Executor chores;
    private final AtomicBoolean choreDue = new AtomicBoolean();
    private final ThreadCensus census = new ThreadCensus(ThreadCensus::isRunnable);
    private final Object memoryLock = new Object();
    private final Lock diskLock = new ReentrantLock();
    private volatile long diskLimitBytes;
    private volatile long diskUsedBytes;
    private volatile long fileBytes;
    private volatile long unwrittenBytes;

    /** What the image took beyond its files when it was last hollowed, which is the inodes' doing. */
    private volatile long hollowBytes;

    private volatile Drop lastDrop = new Drop(System.nanoTime() - LONGEST_REST.toNanos(), 0);

    /** When the cache was dropped, and how much of the kernel's memory stayed. */
    private record Drop(long nanoTime, long residueBytes) {}

    private interface Chore {
        void run() throws IOException;
    }

    LiveVm(Boot boot, Cgroups cgroups, Ballast ballast, GuestMemory guest, Greeter greeter, Executor chores)
            throws IOException {
        this.boot = boot;
        this.cgroups = cgroups;
        this.memory = cgroups.memory(boot.group(), counterFiles);
        this.ballast = ballast;
        this.guest = guest;
        this.greeter = greeter;
        this.chores = chores;
        VmReading.Space space = ballast.measure();
        this.diskLimitBytes = space.limitBytes();
        this.diskUsedBytes = space.usedBytes();
    }

    Boot boot() {
        return boot;
    }

    /** Empty if this boot is over, or anything else is amiss. */
    Optional<VmReading> tryRead() {
        try {
            return Optional.of(read()).filter(reading -> boot.init().isAlive(counterFiles));
        } catch (IOException goneOrStopping) {
            return Optional.empty();
        }
    }

    boolean trySetCpuWeight(int weight) {
        try {
            cgroups.setCpuWeight(boot.group(), weight);
            return cgroups.read(boot.group(), counterFiles).cpuWeight() == weight;
        } catch (IOException goneOrStopping) {
            return false;
        }
    }

    VmReading read() throws IOException {
        Cgroups.Counters counters = cgroups.read(boot.group(), counterFiles);
        VmReading reading = new VmReading(
                boot.run(),
                counters.cpuTime(),
                readMemory(),
                readDisk(),
                counters.cpuWeight(),
                counters.frozen(),
                greeter.isWaiting());
        guest.attend(reading);
        return reading;
    }

    private VmReading.Memory readMemory() throws IOException {
        MemoryGroup.State state = memory.read();

        if (state.stuckOnCache() || isInDoubt(state)) {
            later(() -> {
                memory.dropCache();
                lastDrop = new Drop(System.nanoTime(), memory.read().doubtfulBytes());
            });
        }
        return guest.measure(state.memory());
    }

    /** Dropping the cache slows the tenant, so it is done only when much of the bill hangs on it, and seldom. */
    private boolean isInDoubt(MemoryGroup.State state) {
        Drop last = lastDrop;
        long doubtful = state.doubtfulBytes();
        Duration rest = doubtful > last.residueBytes() + DOUBT_WORTH_SETTLING_BYTES ? SHORTEST_REST : LONGEST_REST;
        return doubtful > Math.max(DOUBT_WORTH_SETTLING_BYTES, state.memory().usedBytes() / 8)
                && System.nanoTime() - last.nanoTime() >= rest.toNanos();
    }

    /** While the ballast moves, which takes seconds for a terabyte, the last measurement stands. */
    private VmReading.Space readDisk() throws IOException {
        if (diskLock.tryLock()) {
            try {
                boolean drifted = measureDisk();
                hollowBytes = Math.min(hollowBytes, diskUsedBytes - fileBytes);
                if (diskUsedBytes - fileBytes > hollowBytes + STRAY_BYTES) {
                    later(this::hollow);
                } else if (drifted) {
                    later(this::refit);
                }
            } finally {
                diskLock.unlock();
            }
        }
        long used = diskUsedBytes;
        return new VmReading.Space(used, Math.max(used, diskLimitBytes));
    }

    /** Says whether the ballast needs fitting. */
    private boolean measureDisk() throws IOException {
        long files = ballast.fileBytes();
        long onHost = ballast.hostBytes();
        VmReading.Space space = ballast.measure(files, onHost);
        diskUsedBytes = space.usedBytes();
        fileBytes = files;
        unwrittenBytes = Math.max(0, files - onHost);
        return Ballast.hasDrifted(space, diskLimitBytes);
    }

    private void hollow() throws IOException {
        diskLock.lock();
        try {
            ballast.hollow();
            diskUsedBytes = ballast.fit(diskLimitBytes);
            hollowBytes = diskUsedBytes - ballast.fileBytes();
        } finally {
            diskLock.unlock();
        }
    }

    private void refit() throws IOException {
        diskLock.lock();
        try {
            diskUsedBytes = ballast.fit(diskLimitBytes);
        } finally {
            diskLock.unlock();
        }
    }

    long setMemoryLimit(long bytes) throws IOException {
        synchronized (memoryLock) {
            return memory.setLimit(guest.limit(
                    Math.min(bytes, boot.mostMemoryBytes()), memory.read().memory()));
        }
    }

    long setDiskLimit(long bytes) throws IOException {
        long limit = Math.min(bytes, boot.mostDiskBytes());
        diskLock.lock();
        try {
            if (limit != diskLimitBytes || measureDisk()) {
                diskUsedBytes = ballast.fit(limit);
                diskLimitBytes = limit;
            }
            return Math.max(limit, diskUsedBytes);
        } finally {
            diskLock.unlock();
        }
    }

    /** What the image will yet take from the host without its use rising, as of the last reading. */
    long unwrittenBytes() {
        return unwrittenBytes;
    }

    int runnableThreads() throws IOException {
        return census.count(cgroups.threads(boot.group()));
    }

    private void later(Chore chore) {
        if (!choreDue.compareAndSet(false, true)) {
            return;
        }
        chores.execute(() -> {
            try {
                if (boot.init().isAlive()) {
                    chore.run();
                }
            } catch (IOException e) {
                if (boot.init().isAlive()) {
                    LOG.warn("Cannot look after {}: {}", boot.group(), e.getMessage());
                }
            } finally {
                choreDue.set(false);
            }
        });
    }

    @Override
    public void close() {
        counterFiles.close();
    }
}
