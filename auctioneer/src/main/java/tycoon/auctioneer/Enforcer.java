package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;

/**
 * Brings the hypervisor into line with the market, on a thread of its own so that a stuck libvirt stops no charging.
 * Only the latest orders count, and whatever has drifted is put right.
 */
final class Enforcer {
    private static final Logger LOG = LoggerFactory.getLogger(Enforcer.class);

    /** Decaying bids move every weight a little each second; a change under one part in this many waits. */
    private static final int WEIGHT_TOLERANCE = 500;

    private record Round(Map<VmId, Controls> wanted, Sample seen, CompletableFuture<Boolean> done) {}

    private final Hypervisor hypervisor;
    private final Executor thread;

    private @Nullable Round waiting;
    private CompletableFuture<Boolean> latest = CompletableFuture.completedFuture(true);

    private volatile int failingVms;

    // These belong to the enforcer's thread.
    private final Map<VmId, Controls> applied = new HashMap<>();
    private final Set<VmId> hurried = new LinkedHashSet<>();
    private final Set<VmId> failing = new HashSet<>();

    Enforcer(Hypervisor hypervisor, Executor thread) {
        this.hypervisor = hypervisor;
        this.thread = thread;
    }

    synchronized void enforce(Map<VmId, Controls> wanted, Sample seen) {
        boolean queued = waiting != null;
        if (!queued) {
            latest = new CompletableFuture<>();
        }
        waiting = new Round(wanted, seen, latest);
        if (!queued) {
            thread.execute(this::carryOut);
        }
    }

    /** Completes when the orders given so far have been tried. */
    synchronized CompletableFuture<Boolean> done() {
        return latest.copy();
    }

    /** How many VMs the last round could not bring into line. */
    int failingVms() {
        return failingVms;
    }

    private synchronized Round take() {
        Round orders = requireNonNull(waiting);
        waiting = null;
        return orders;
    }

    private void carryOut() {
        Round orders = take();
        applied.keySet().retainAll(orders.wanted().keySet());
        failing.retainAll(orders.wanted().keySet());
        try {
            orders.wanted().forEach((vm, wanted) -> {
                try {
                    apply(vm, wanted, Controls.of(orders.seen().of(vm).orElseThrow()));
                    failing.remove(vm);
                } catch (HypervisorException e) {
                    if (failing.add(vm)) {
                        LOG.warn("Could not set the controls of {}, and will keep trying: {}", vm, e.getMessage());
                    }
                }
            });
        } finally {
            failingVms = failing.size();
            orders.done().complete(true);
        }
        confirmHurried();
    }

    /** libvirt takes a millisecond or more for each VM, so it is told after the answer, and new orders go first. */
    private void confirmHurried() {
        hurried.retainAll(applied.keySet());
        for (Iterator<VmId> next = hurried.iterator(); next.hasNext() && !hasOrders(); next.remove()) {
            VmId vm = next.next();
            try {
                hypervisor.setCpuWeight(vm, requireNonNull(applied.get(vm)).cpuWeight());
            } catch (HypervisorException e) {
                LOG.debug("Could not confirm the weight of {}: {}", vm, e.getMessage());
            }
        }
    }

    private synchronized boolean hasOrders() {
        return waiting != null;
    }

    /** The reading may be older than this thread's last call, so a control is right only if both agree with it. */
    private void apply(VmId vm, Controls wanted, Controls seen) {
        Controls last = applied.getOrDefault(vm, seen);
        int weight = last.cpuWeight();
        if (!isNear(seen.cpuWeight(), wanted.cpuWeight()) || !isNear(weight, wanted.cpuWeight())) {
            weight = wanted.cpuWeight();
            if (hypervisor.hurryCpuWeight(vm, weight)) {
                hurried.add(vm);
            } else {
                hypervisor.setCpuWeight(vm, weight);
            }
        }
        if (seen.frozen() != wanted.frozen() || last.frozen() != wanted.frozen()) {
            hypervisor.setFrozen(vm, wanted.frozen());
        }
        applied.put(vm, new Controls(weight, wanted.frozen()));
    }

    private static boolean isNear(int weight, int wanted) {
        return Math.abs(weight - wanted) <= wanted / WEIGHT_TOLERANCE;
    }
}
