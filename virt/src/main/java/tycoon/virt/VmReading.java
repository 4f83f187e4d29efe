package tycoon.virt;

import java.time.Duration;

/**
 * A VM's counters and settings, as the kernel has them.
 *
 * @param run differs for each boot of the VM, across reboots of the machine too; counters compare only within one run
 * @param cpuTime CPU time used in this run, added up over all CPUs
 * @param booting whether its ssh server has yet to answer
 */
public record VmReading(
        String run, Duration cpuTime, Memory memory, Space disk, int cpuWeight, boolean frozen, boolean booting) {
    /** That of a VM that takes ssh. */
    public VmReading(String run, Duration cpuTime, Memory memory, Space disk, int cpuWeight, boolean frozen) {
        this(run, cpuTime, memory, disk, cpuWeight, frozen, false);
    }

    /**
     * A VM's memory.
     *
     * @param usedBytes what cannot be taken back without killing something
     * @param cacheBytes the file cache, which can
     * @param stalled whether some process is waiting at the limit
     */
    public record Memory(long usedBytes, long cacheBytes, long limitBytes, boolean stalled) {}

    /** What a VM's files take, and what they may take. The limit is never below the use. */
    public record Space(long usedBytes, long limitBytes) {}
}
