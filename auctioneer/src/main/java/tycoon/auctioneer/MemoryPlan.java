package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/**
 * Who may have how much memory for now. A VM that reaches its limit waits, and the limits never add up to more than
 * there is, so the kernel never has to choose a victim: only those in {@code overdrawn} are ever killed.
 *
 * @param overdrawn those who must give memory back, all of whom are at or over their entitlement
 */
record MemoryPlan(Map<VmId, Long> limits, Set<VmId> overdrawn) {
    /** With less room than this above what it uses, a VM has too little cache to run its programs from. */
    static final long MARGIN = 16L << 20;

    private static final long HEADROOM = 32L << 20;
    private static final long HEADROOM_WHEN_STALLED = 128L << 20;

    /** The kernel counts in pages and batches, so limits this close are the same. */
    private static final long NEARLY = 1L << 20;

    private record Tenant(long entitled, VmReading.Memory memory) {
        long used() {
            return memory.usedBytes();
        }

        long borrowed() {
            return used() - entitled;
        }

        /** A borrower keeps a margin through its grace, so that it can still log in and save its work. */
        long held() {
            return borrowed() > 0
                    ? Math.max(used(), Math.min(memory.limitBytes(), used() + MARGIN))
                    : Math.max(used(), Math.min(entitled, Entitlements.FLOOR_BYTES));
        }

        long wanted() {
            return used()
                    + (memory.stalled() ? Math.max(HEADROOM_WHEN_STALLED, used() / 2) : Math.max(HEADROOM, used() / 4));
        }

        long owed() {
            return Math.min(wanted(), entitled);
        }

        boolean isDenied(long limit) {
            return limit + NEARLY < Math.min(used() + MARGIN, entitled);
        }

        boolean hasOutgrown(long limit) {
            return memory.stalled()
                    && memory.limitBytes() + NEARLY >= entitled
                    && limit <= memory.limitBytes() + NEARLY;
        }
    }

    static MemoryPlan of(long capacity, Map<VmId, Long> entitled, Function<VmId, VmReading.Memory> readings) {
        Function<VmId, Tenant> tenant = vm -> new Tenant(requireNonNull(entitled.get(vm)), readings.apply(vm));
        Allotment allotment =
                new Allotment(capacity, entitled, vm -> tenant.apply(vm).held());
        long shortfall = Math.max(0, -allotment.free());
        allotment
                .raise(vm -> tenant.apply(vm).owed())
                .raise(vm -> tenant.apply(vm).wanted());
        // Cache gets only half of what is left, so that an owner who starts to grow seldom has to wait at all.
        allotment
                .raise(vm -> tenant.apply(vm).wanted() + readings.apply(vm).cacheBytes(), allotment.free() / 2)
                .raise(vm -> tenant.apply(vm).entitled())
                .raise(vm -> capacity);
        Map<VmId, Long> limits = allotment.limits();

        Set<VmId> overdrawn = new HashSet<>();
        for (Map.Entry<VmId, Long> limit : limits.entrySet()) {
            Tenant one = tenant.apply(limit.getKey());
            if (one.isDenied(limit.getValue())) {
                shortfall += one.owed() - limit.getValue();
            } else if (one.hasOutgrown(limit.getValue())) {
                overdrawn.add(limit.getKey());
            }
        }
        List<VmId> greediestFirst = new ArrayList<>(limits.keySet());
        greediestFirst.sort(Comparator.comparingLong(vm -> -tenant.apply(vm).borrowed()));
        for (VmId vm : greediestFirst) {
            long borrowed = tenant.apply(vm).borrowed();
            if (shortfall > NEARLY && borrowed > 0) {
                overdrawn.add(vm);
                shortfall -= borrowed;
            }
        }
        return new MemoryPlan(limits, overdrawn);
    }
}
