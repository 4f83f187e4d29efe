package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import tycoon.virt.VmReading;

/**
 * A hard limit with the OOM killer off. The kernel can make only a page fault wait there: a system call that needs
 * memory when none can be freed fails.
 */
record MemoryGroupV1(Path directory, KernelFiles source) implements MemoryGroup {
    /** The kernel's own records of cached pages, which go with them, take up to one part in this many. */
    private static final int CACHE_PER_RECORD = 24;

    @Override
    public State read() throws IOException {
        long total = total();
        long files = files();
        long kernel = kernel();
        long records = Math.min(kernel, files / CACHE_PER_RECORD);
        long cache = Math.min(total, files + records);
        long limit = limit();
        boolean waiting = source.sum(directory.resolve("memory.oom_control"), "under_oom") > 0;
        // This version does not say how much of the kernel's memory is cached names and inodes.
        return new State(
                new VmReading.Memory(total - cache, cache, limit, waiting && cache < limit / 4),
                kernel - records,
                waiting && files > ELBOW_ROOM);
    }

    @Override
    public void confine(long bytes) throws IOException {
        CgroupFiles.set(directory.resolve("memory.oom_control"), 1);
        setLimit(bytes);
    }

    @Override
    public long setLimit(long bytes) throws IOException {
        long before = limit();
        if (bytes >= before) {
            CgroupFiles.set(limitFile(), bytes);
        } else if (!lower(Math.max(bytes, total() - files() - kernel() + ELBOW_ROOM), before)) {
            lower(Math.max(bytes, total() + ELBOW_ROOM), before);
        }
        return limit();
    }

    /** The kernel refuses a limit that it cannot get the group under. */
    private boolean lower(long bytes, long before) throws IOException {
        return bytes >= before || CgroupFiles.trySet(limitFile(), bytes, RECLAIM_TIME);
    }

    @Override
    public void dropCache() throws IOException {
        CgroupFiles.trySet(directory.resolve("memory.force_empty"), 0, RECLAIM_TIME);
    }

    private long total() throws IOException {
        return source.number(directory.resolve("memory.usage_in_bytes"));
    }

    /** Pages of a tmpfs and locked pages are on other lists. */
    private long files() throws IOException {
        return source.sum(directory.resolve("memory.stat"), "total_active_file", "total_inactive_file");
    }

    private long kernel() throws IOException {
        Path file = directory.resolve("memory.kmem.usage_in_bytes");
        return source.has(file) ? source.number(file) : 0;
    }

    private long limit() throws IOException {
        return source.number(limitFile());
    }

    private Path limitFile() {
        return directory.resolve("memory.limit_in_bytes");
    }
}
