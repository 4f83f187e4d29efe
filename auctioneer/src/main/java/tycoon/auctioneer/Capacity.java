package tycoon.auctioneer;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import tycoon.market.Resource;
import tycoon.protocol.Sizes;

/**
 * What a host sells.
 *
 * @param cpus the numbers of the CPUs that its VMs run on
 * @param cores how many cores' worth that is; less than their count where hosts share a CPU
 */
public record Capacity(SortedSet<Integer> cpus, double cores, long memoryBytes, long diskBytes) {
    /** The least memory, and the least disk, that a host can run a VM in. */
    public static final long MIN_BYTES = 64L << 20;

    private static final long MAX_DEFAULT_DISK = 1L << 40;

    public Capacity {
        cpus = Collections.unmodifiableSortedSet(new TreeSet<>(cpus));
        if (!(cores > 0 && cores <= cpus.size())) {
            throw new IllegalArgumentException("a host with " + cpus.size() + " CPUs cannot sell " + cores + " cores");
        }
        requireSize(memoryBytes);
        requireSize(diskBytes);
    }

    /** Returns the size if a host can be given that much memory or disk. */
    public static long requireSize(long bytes) {
        if (bytes < MIN_BYTES) {
            throw new IllegalArgumentException(
                    "a host needs at least " + Sizes.format(MIN_BYTES) + ", not " + Sizes.format(bytes));
        }
        return bytes;
    }

    /** Returns the size if a host on this machine can be given that much memory. */
    public static long requireMemory(long bytes) {
        if (bytes > Machine.memoryBytes()) {
            throw new IllegalArgumentException(
                    "this machine has only " + Sizes.format(Machine.memoryBytes()) + " of memory");
        }
        return requireSize(bytes);
    }

    /** All of this machine's CPUs, half its memory, and half the space that is free in a directory. */
    public static Capacity ofMachine(Path directory) {
        SortedSet<Integer> cpus = Machine.cpus();
        long disk = Math.min(Machine.freeBytes(directory) / 2, MAX_DEFAULT_DISK);
        return new Capacity(cpus, cpus.size(), rounded(Machine.memoryBytes() / 2), rounded(disk));
    }

    /** One of several equal parts, numbered from 0. Parts share a CPU only if there are more parts than CPUs. */
    public Capacity part(int index, int count) {
        List<Integer> all = List.copyOf(cpus);
        SortedSet<Integer> own = new TreeSet<>();
        double share;
        if (count <= all.size()) {
            own.addAll(all.subList(index * all.size() / count, (index + 1) * all.size() / count));
            share = own.size();
        } else {
            int cpu = index % all.size();
            int sharers = (count - cpu + all.size() - 1) / all.size();
            own.add(all.get(cpu));
            share = 1.0 / sharers;
        }
        return new Capacity(own, share, rounded(memoryBytes / count), rounded(diskBytes / count));
    }

    private static long rounded(long bytes) {
        return Math.max(MIN_BYTES, bytes - bytes % MIN_BYTES);
    }

    double of(Resource resource) {
        return switch (resource) {
            case CPU -> cores;
            case MEMORY -> (double) memoryBytes;
            case DISK -> (double) diskBytes;
        };
    }
}
