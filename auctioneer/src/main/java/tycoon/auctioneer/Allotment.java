package tycoon.auctioneer;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import tycoon.virt.VmId;

/** Limits that start from what cannot be taken back, and are raised in turns until a pool is used up. */
final class Allotment {
    private final long pool;
    private final Map<VmId, Double> weights = new HashMap<>();
    private final Map<VmId, Long> limits = new HashMap<>();

    Allotment(long pool, Map<VmId, Long> entitled, ToLongFunction<VmId> held) {
        this.pool = pool;
        entitled.forEach((vm, bytes) -> {
            weights.put(vm, (double) Math.max(1, bytes));
            limits.put(vm, held.applyAsLong(vm));
        });
    }

    /** What is left of the pool; below zero if more is held than there is. */
    long free() {
        return pool - limits.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Raises each limit towards a goal, by entitlement where there is not enough for all. */
    Allotment raise(ToLongFunction<VmId> goal) {
        return raise(goal, free());
    }

    Allotment raise(ToLongFunction<VmId> goal, long budget) {
        Map<VmId, Double> wanted = new HashMap<>();
        limits.forEach((vm, limit) -> wanted.put(vm, (double) Math.max(0, goal.applyAsLong(vm) - limit)));
        WaterFilling.divide((double) budget, weights, wanted)
                .forEach((vm, more) -> limits.merge(vm, more.longValue(), Long::sum));
        return this;
    }

    Map<VmId, Long> limits() {
        return Map.copyOf(limits);
    }
}
