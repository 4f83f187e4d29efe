package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import tycoon.market.Auction;
import tycoon.market.Resource;
import tycoon.virt.VmId;

/**
 * How much CPU time each busy VM is owed. The kernel divides each CPU by weight, but which threads share a CPU is chance,
 * so tenants with few threads get too much or too little. Weights are bent until what is owed has been paid. Only weights
 * move, never a cap, so the CPU is not left idle.
 *
 * @param seconds below zero for a VM that has had more than its due
 * @param waiting how many threads of each busy VM wanted a CPU at the end of the last period
 */
record CpuDebts(Map<VmId, Double> seconds, Map<VmId, Integer> waiting) {
    static final CpuDebts NONE = new CpuDebts(Map.of(), Map.of());

    /** A weight doubles for each this much CPU time that is owed. */
    private static final double DOUBLING = 0.25;

    /** Debts stop here, so that a mistaken guess at what a VM could use is soon forgotten. */
    private static final double MOST = 3 * DOUBLING;

    /** A period in which a share moved by more than this is not judged by the shares at its end. */
    private static final double STEADY = 0.02;

    /**
     * The debts after one more period.
     *
     * @param threads how many threads a VM has that want a CPU
     */
    CpuDebts after(Book start, Book end, ToIntFunction<VmId> threads) {
        Map<VmId, Double> before = start.shares(Resource.CPU);
        Map<VmId, Double> shares = end.shares(Resource.CPU);
        Map<VmId, Double> used = new HashMap<>();
        boolean steady = true;
        for (Map.Entry<VmId, Double> share : shares.entrySet()) {
            VmId vm = share.getKey();
            steady &= Math.abs(share.getValue() - before.getOrDefault(vm, 0.0)) <= STEADY;
            double usage = end.period().of(vm, Resource.CPU).usage();
            if (share.getValue() > 0 && (usage >= Auction.IDLE_USAGE || (usage > 0 && seconds.containsKey(vm)))) {
                used.put(vm, usage * end.settings().capacity().cores());
            }
        }

        Map<VmId, Double> demands = new HashMap<>();
        Map<VmId, Integer> waitingNow = new HashMap<>();
        used.forEach((vm, cores) -> {
            int now = threads.applyAsInt(vm);
            waitingNow.put(vm, now);
            // Work that began during the period is owed nothing for the time before it did.
            demands.put(vm, Math.max(cores, Math.min(now, waiting.getOrDefault(vm, 0))));
        });
        if (!steady || used.size() < 2 || end.period().cpuSlack() >= Auction.CONTENDED_SLACK) {
            return new CpuDebts(Map.of(), waitingNow);
        }
        Map<VmId, Double> due = WaterFilling.divide(
                used.values().stream().mapToDouble(Double::doubleValue).sum(), shares, demands);
        double elapsed = (end.sample().atNanos() - start.sample().atNanos()) / 1e9;
        Map<VmId, Double> next = new HashMap<>();
        used.forEach((vm, cores) -> {
            double owed = seconds.getOrDefault(vm, 0.0) + (requireNonNull(due.get(vm)) - cores) * elapsed;
            next.put(vm, Math.max(-MOST, Math.min(MOST, owed)));
        });
        return new CpuDebts(next, waitingNow);
    }

    /** The shares to set weights by. */
    Map<VmId, Double> bend(Map<VmId, Double> shares) {
        Map<VmId, Double> bent = new HashMap<>();
        shares.forEach((vm, share) -> bent.put(vm, share * Math.pow(2, seconds.getOrDefault(vm, 0.0) / DOUBLING)));
        return bent;
    }
}
