package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/**
 * The host at one moment.
 *
 * @param readings one for each VM that is up
 * @param idle the idle time of the host's CPUs since the machine booted
 * @param outside the CPU time that the machine has spent outside the VMs
 */
record Sample(long atNanos, Map<VmId, VmReading> readings, Duration idle, Duration outside) {
    private static final Logger LOG = LoggerFactory.getLogger(Sample.class);

    static Sample take(Hypervisor hypervisor, Collection<VmId> vms, long nowNanos) {
        Map<VmId, VmReading> readings = new HashMap<>();
        for (VmId vm : vms) {
            try {
                hypervisor.read(vm).ifPresent(reading -> readings.put(vm, reading));
            } catch (HypervisorException e) {
                // Its meter stays where it is, so the next good reading makes up for this one.
                LOG.warn("Could not read {}: {}", vm, e.getMessage());
            }
        }
        return new Sample(nowNanos, readings, hypervisor.idleCpuTime(), hypervisor.outsideCpuTime());
    }

    Optional<VmReading> of(VmId vm) {
        return Optional.ofNullable(readings.get(vm));
    }

    VmReading get(VmId vm) {
        return requireNonNull(readings.get(vm));
    }
}
