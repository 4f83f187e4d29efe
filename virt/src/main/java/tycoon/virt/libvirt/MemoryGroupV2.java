package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import tycoon.virt.VmReading;

/**
 * The limit is {@code memory.high}, past which the kernel slows a process almost to a halt. {@code memory.max} kills, so
 * it stays well above both the limit and the use, as a backstop for the host.
 *
 * @param slackBytes the least room between the two. Each waiting thread still gains about 128 KiB a second, so a tenant with
 *     many of them needs room in proportion to the host, however low its limit is while it waits for a borrower
 */
record MemoryGroupV2(Path directory, long slackBytes, KernelFiles source) implements MemoryGroup {
    private static final long LEAST_SLACK = 64L << 20;

    /** A quarter over the limit, the kernel's delays have long reached their greatest. */
    static long backstop(long bytes) {
        return bytes + Math.min(Long.MAX_VALUE - bytes, Math.max(LEAST_SLACK, bytes / 4));
    }

    @Override
    public State read() throws IOException {
        long total = total();
        long cache = Math.min(
                total,
                source.sum(directory.resolve("memory.stat"), "active_file", "inactive_file", "slab_reclaimable"));
        long limit = limit();
        return new State(
                new VmReading.Memory(total - cache, cache, limit, total > limit && cache < limit / 16), 0, false);
    }

    @Override
    public void confine(long bytes) throws IOException {
        // Unlike a later change, this one may not be given up on a busy machine. There is no cache to drop yet.
        long limit = Math.max(bytes, read().memory().usedBytes() + ELBOW_ROOM);
        CgroupFiles.set(directory.resolve("memory.high"), limit);
        setBackstop(limit);
    }

    @Override
    public long setLimit(long bytes) throws IOException {
        VmReading.Memory now = read().memory();
        // A group that has crept past its limit does not earn a higher one by that.
        long target = Math.max(bytes, Math.min(now.usedBytes() + ELBOW_ROOM, now.limitBytes()));
        Path high = directory.resolve("memory.high");
        if (target >= now.limitBytes()) {
            setBackstop(target);
            CgroupFiles.set(high, target);
        } else {
            CgroupFiles.trySet(high, target, RECLAIM_TIME);
            setBackstop(limit());
        }
        return limit();
    }

    private void setBackstop(long limit) throws IOException {
        long base = Math.max(limit, total());
        CgroupFiles.set(
                directory.resolve("memory.max"),
                Math.max(backstop(base), base + Math.min(Long.MAX_VALUE - base, slackBytes)));
    }

    @Override
    public void dropCache() throws IOException {
        CgroupFiles.trySet(directory.resolve("memory.reclaim"), read().memory().cacheBytes(), RECLAIM_TIME);
    }

    private long total() throws IOException {
        return source.number(directory.resolve("memory.current"));
    }

    private long limit() throws IOException {
        Path high = directory.resolve("memory.high");
        return source.text(high).equals("max") ? Long.MAX_VALUE : source.number(high);
    }
}
