package tycoon.virt;

import java.time.Duration;

/**
 * A VM's counters and settings, as the kernel has them.
 *
 * @param run differs for each boot of the VM, across reboots of the machine too; counters compare only within one run
 * @param cpuTime CPU time used in this run, added up over all CPUs
 * @param memoryBytes memory in use, less the file cache that the kernel can drop
 * @param diskBytes space that the VM's files take
 */
public record VmReading(
        String run, Duration cpuTime, long memoryBytes, long diskBytes, int cpuWeight, boolean frozen) {}
