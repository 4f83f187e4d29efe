package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.ToLongFunction;
import tycoon.virt.VmId;

/**
 * Who may have how much disk for now. Space that is lent and filled cannot be taken back, so a tenant lends only half of
 * what it is entitled to and does not use.
 */
final class DiskPlan {
    private static final long HEADROOM = 64L << 20;

    private DiskPlan() {}

    static Map<VmId, Long> limits(long pool, Map<VmId, Long> entitled, ToLongFunction<VmId> used) {
        ToLongFunction<VmId> due = vm -> requireNonNull(entitled.get(vm));
        ToLongFunction<VmId> wanted = vm -> used.applyAsLong(vm) + Math.max(HEADROOM, used.applyAsLong(vm) / 4);
        return new Allotment(pool, entitled, used)
                .raise(vm -> Math.min(
                        due.applyAsLong(vm),
                        Math.max(wanted.applyAsLong(vm), (used.applyAsLong(vm) + due.applyAsLong(vm)) / 2)))
                .raise(wanted)
                .raise(due)
                .raise(vm -> pool)
                .limits();
    }

    /** How much more all tenants together may write: what is on sale, but never the last of the real disk. */
    static long room(Book book, long usedBytes, long reallyFreeBytes) {
        long capacity = book.settings().capacity().diskBytes();
        return Math.max(0, Math.min(capacity - usedBytes, reallyFreeBytes - Math.min(1L << 30, capacity / 4)));
    }
}
