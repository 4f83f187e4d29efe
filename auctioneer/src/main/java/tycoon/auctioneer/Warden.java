package tycoon.auctioneer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/**
 * Moves the VMs' limits on one resource. Each warden has a thread of its own, since taking back memory or a terabyte of
 * disk can take seconds.
 */
abstract sealed class Warden permits MemoryWarden, DiskWarden {
    static final Duration QUICK_ROUND = Duration.ofMillis(100);

    /** Growth by less than this in a round calls for no haste. */
    static final long NOTICEABLE = 2L << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Warden.class);

    final Market market;
    final Hypervisor hypervisor;
    final LongSupplier nanoTime;

    private Sample last;
    private long lastEndNanos;
    private boolean restless = true;

    Warden(Market market, Hypervisor hypervisor, LongSupplier nanoTime) {
        this.market = market;
        this.hypervisor = hypervisor;
        this.nanoTime = nanoTime;
        this.last = market.book().sample();
    }

    abstract VmReading.Space space(VmReading reading);

    /** Sets a limit, and returns the one that is then in force. */
    abstract long setLimit(VmId vm, long bytes);

    /** Acts on a book with fresh readings, and says whether something needs watching closely. */
    abstract boolean act(Book book);

    /**
     * Makes a round once a period, and at every call while some VM is growing or short. Reading the VMs is most of its cost, so it
     * goes by the market's own readings when those are fresh, and later than the limits that it last set.
     *
     * @return how long it may rest: until the market's next readings if all is calm
     */
    final Duration patrol() {
        Book known = market.book();
        long now = nanoTime.getAsLong();
        long taken = known.sample().atNanos();
        if (!restless
                && taken - lastEndNanos > 0
                && taken - last.atNanos() >= Period.LENGTH.toNanos() / 2
                && now - taken <= 2 * QUICK_ROUND.toNanos()) {
            round(known, known.sample());
            if (!restless) {
                return Period.LENGTH.plus(QUICK_ROUND).minusNanos(lastEndNanos - taken);
            }
        } else if (restless
                || now - last.atNanos()
                        >= Period.LENGTH.plus(QUICK_ROUND.multipliedBy(5)).toNanos()) {
            round();
        }
        return QUICK_ROUND;
    }

    final void round() {
        Book known = market.book();
        round(known, Sample.take(hypervisor, known.accounts().keySet(), nanoTime.getAsLong()));
    }

    private void round(Book known, Sample sample) {
        boolean growing = sample.readings().keySet().stream()
                .anyMatch(vm -> space(sample.get(vm)).usedBytes()
                                - space(last.of(vm).orElse(sample.get(vm))).usedBytes()
                        > NOTICEABLE);
        last = sample;
        // A round that fails is tried again after a period, and not ten times a second.
        restless = false;
        try {
            restless = act(known.with(sample)) || growing;
        } finally {
            lastEndNanos = nanoTime.getAsLong();
        }
    }

    /** Lowers first, and raises only by what that has really freed: a VM may have grown since it was read. */
    final void move(Map<VmId, Long> targets, long pool, Sample sample) {
        ToLongFunction<VmId> current = vm -> space(sample.get(vm)).limitBytes();
        if (targets.entrySet().stream()
                .allMatch(target ->
                        Math.abs(target.getValue() - current.applyAsLong(target.getKey())) <= NOTICEABLE / 4)) {
            return;
        }
        Map<VmId, Long> raises = new HashMap<>();
        long room = pool;
        for (Map.Entry<VmId, Long> target : targets.entrySet()) {
            long limit = current.applyAsLong(target.getKey());
            if (target.getValue() > limit) {
                raises.put(target.getKey(), target.getValue() - limit);
            }
            room -= target.getValue() < limit
                    ? attempt(target.getKey(), target.getValue()).orElse(limit)
                    : limit;
        }
        double part = Math.min(
                1,
                room
                        / (double) raises.values().stream()
                                .mapToLong(Long::longValue)
                                .sum());
        if (part > 0) {
            raises.forEach((vm, more) -> attempt(vm, current.applyAsLong(vm) + (long) (more * part)));
        }
    }

    /** Empty if the VM has just gone down, or the next round must try again. */
    private OptionalLong attempt(VmId vm, long bytes) {
        try {
            return OptionalLong.of(setLimit(vm, bytes));
        } catch (HypervisorException e) {
            LOG.warn("Could not move a limit of {}: {}", vm, e.getMessage());
            return OptionalLong.empty();
        }
    }
}
