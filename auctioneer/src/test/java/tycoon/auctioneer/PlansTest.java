package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

class PlansTest {
    private static final long MIB = 1L << 20;

    private static Map<VmId, Long> entitlements(Random random, long capacity) {
        Map<VmId, Double> bids = new HashMap<>();
        for (int vm = 1 + random.nextInt(8); vm > 0; vm--) {
            bids.put(new VmId(vm), random.nextInt(5) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 3)));
        }
        return Entitlements.of(bids, capacity);
    }

    /** Amounts that add up to at most a total, and often to nearly all of it. */
    private static Map<VmId, Long> split(Random random, Set<VmId> vms, long total) {
        Map<VmId, Long> parts = new HashMap<>();
        long left = total;
        for (VmId vm : vms) {
            parts.put(vm, random.nextInt(3) == 0 ? left : random.nextLong(left + 1));
            left -= parts.get(vm);
        }
        return parts;
    }

    private static long sum(Map<VmId, Long> amounts) {
        return amounts.values().stream().mapToLong(Long::longValue).sum();
    }

    @Example
    void entitlementsFollowTheBidsDownToTheFloor() {
        VmId one = new VmId(1);
        VmId two = new VmId(2);
        assertThat(Entitlements.of(Map.of(one, 0.25, two, 0.75), 1024 * MIB))
                .isEqualTo(Map.of(one, 256 * MIB, two, 768 * MIB));
        assertThat(Entitlements.of(Map.of(one, 1e-9, two, 1.0), 1024 * MIB))
                .isEqualTo(Map.of(one, 32 * MIB, two, 992 * MIB));
    }

    @Property(seed = "1", tries = 3000)
    void nobodyWithinAnEntitlementIsOverdrawnAndWhoeverIsDeniedHasADebtor(@ForAll long seed) {
        Random random = new Random(seed);
        long capacity = (256 + random.nextLong(8000)) * MIB;
        Map<VmId, Long> entitled = entitlements(random, capacity);
        Map<VmId, VmReading.Memory> readings = new HashMap<>();
        split(random, entitled.keySet(), capacity - entitled.size() * Entitlements.FLOOR_BYTES)
                .forEach((vm, more) -> {
                    long limit = Entitlements.FLOOR_BYTES + more;
                    boolean stalled = random.nextBoolean();
                    long used = stalled ? limit : random.nextLong(limit);
                    readings.put(vm, new VmReading.Memory(used, random.nextLong(limit - used + 1), limit, stalled));
                });
        MemoryPlan plan = MemoryPlan.of(capacity, entitled, readings::get);

        assertThat(sum(entitled)).isLessThanOrEqualTo(capacity);
        assertThat(sum(plan.limits())).isBetween(capacity - MIB, capacity);
        readings.forEach((vm, memory) -> {
            assertThat(plan.limits().get(vm)).isGreaterThanOrEqualTo(memory.usedBytes());
            if (memory.usedBytes() + MIB < entitled.get(vm)) {
                assertThat(plan.overdrawn()).doesNotContain(vm);
            }
            if (memory.stalled() && plan.limits().get(vm) <= memory.limitBytes()) {
                assertThat(plan.overdrawn()).as("someone to end the wait").isNotEmpty();
            }
        });
    }

    @Property(seed = "2", tries = 1000)
    void diskLimitsFitThePoolAndNeverCutIntoFiles(@ForAll long seed) {
        Random random = new Random(seed);
        long pool = (256 + random.nextLong(100_000)) * MIB;
        Map<VmId, Long> entitled = entitlements(random, pool);
        Map<VmId, Long> used = split(random, entitled.keySet(), pool);
        Map<VmId, Long> limits = DiskPlan.limits(pool, entitled, used::get);

        assertThat(sum(limits)).isLessThanOrEqualTo(pool);
        used.forEach((vm, bytes) -> assertThat(limits.get(vm)).isGreaterThanOrEqualTo(bytes));
    }

    @Example
    void anIdleTenantLendsOnlyHalfOfItsDisk() {
        VmId greedy = new VmId(1);
        Map<VmId, Long> entitled = Map.of(greedy, 1000 * MIB, new VmId(2), 3000 * MIB);
        long filled = 0;
        for (int round = 0; round < 20; round++) {
            long used = filled;
            filled = DiskPlan.limits(4000 * MIB, entitled, vm -> vm.equals(greedy) ? used : 0)
                    .get(greedy);
        }
        assertThat(filled).isEqualTo(2500 * MIB);
    }

    @Example
    void whatOneCannotUseIsSharedOutByWeight() {
        assertThat(WaterFilling.divide(4, Map.of("a", 6.0, "b", 1.0, "c", 2.0), Map.of("a", 1.0, "b", 9.0, "c", 9.0)))
                .isEqualTo(Map.of("a", 1.0, "b", 1.0, "c", 2.0));
    }
}
