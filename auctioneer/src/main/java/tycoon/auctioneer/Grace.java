package tycoon.auctioneer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import tycoon.virt.VmId;

/** The warnings that overdrawn VMs have had, and when each runs out. */
record Grace(Map<VmId, Warning> warnings) {
    static final Grace NONE = new Grace(Map.of());

    /** A warning outlasts its cause by this long, so that an owner who goes on growing does not wait twice. */
    private static final Duration LINGER = Duration.ofSeconds(3);

    record Warning(long endNanos, long lastOverdrawnNanos) {}

    Grace after(Set<VmId> overdrawn, Duration length, long nowNanos) {
        Map<VmId, Warning> next = new HashMap<>(warnings);
        next.values().removeIf(warning -> nowNanos - warning.lastOverdrawnNanos() > LINGER.toNanos());
        for (VmId vm : overdrawn) {
            Warning earlier = warnings.get(vm);
            next.put(vm, new Warning(earlier == null ? nowNanos + length.toNanos() : earlier.endNanos(), nowNanos));
        }
        return new Grace(next);
    }

    boolean isOver(VmId vm, long nowNanos) {
        Warning warning = warnings.get(vm);
        return warning != null && nowNanos - warning.endNanos() >= 0;
    }

    /** What a kill frees takes a moment to show, and until it has, a second kill would be one too many. */
    Grace afterKilling(VmId vm, long nowNanos) {
        Map<VmId, Warning> next = new HashMap<>(warnings);
        next.put(vm, new Warning(nowNanos + Period.LENGTH.toNanos(), nowNanos));
        return new Grace(next);
    }
}
