package tycoon.virt;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * Runs one host's VMs. VMs outlive the process that started them, and a new instance on the same directory adopts them.
 *
 * <p>Every method is idempotent, may be called from any thread, and throws {@link HypervisorException} when it fails.
 * {@link #start}, {@link #stop} and {@link #delete} may take seconds; the caller runs one of them at a time for a VM,
 * and they hold up no call for another VM. The readings never wait for libvirt.
 */
public interface Hypervisor extends AutoCloseable {
    /** The least CPU weight that both cgroup versions take. */
    int MIN_CPU_WEIGHT = 2;

    /** The greatest CPU weight that both cgroup versions take. */
    int MAX_CPU_WEIGHT = 10_000;

    /**
     * Makes the VM's disk if it has none, boots it unless it is up, and returns when it takes ssh or, for a machine, as soon as it
     * runs: its tenant decides how long that takes to boot. A VM that is already up, frozen or not, is adopted as it is. Whatever a crash left half done is finished or redone.
     */
    void start(VmSpec spec);

    /** Ends the VM's processes, frozen or not, and keeps its files. A machine is first asked to shut down. */
    void stop(VmId vm);

    /** Stops the VM and erases its files. */
    void delete(VmId vm);

    /** The VM's counters and the settings in force, or empty if it is not up. */
    Optional<VmReading> read(VmId vm);

    /** How long the CPUs that this host's VMs may use have been idle since the machine booted, added up. */
    Duration idleCpuTime();

    /** The CPU time that all the machine's CPUs have spent on anything but this host's VMs. Only differences count. */
    Duration outsideCpuTime();

    /** How many of the VM's threads are running or waiting for a CPU at this moment. */
    int runnableThreads(VmId vm);

    /** How much more the VMs' files could take before the file system that holds them is full. */
    long freeDiskBytes();

    /** Every VM that has a disk here, up or not. */
    Set<VmId> stored();

    /**
     * Moves a VM's memory limit as near as it can go, and returns the limit that is then in force. Lowering drops cache
     * and stops at what is in use. Neither this nor the kernel ever kills: a process that reaches the limit waits until
     * the limit is raised or memory is freed. It works on a frozen VM too.
     */
    long setMemoryLimit(VmId vm, long bytes);

    /**
     * Kills the VM's process that holds the most memory, even if the VM is frozen or stalled, and returns once that
     * memory is free. Empty if no process of the tenant's holds enough to matter, as when files in a tmpfs hold it,
     * and for a machine, whose processes the host cannot see.
     */
    Optional<KilledProcess> killLargest(VmId vm);

    /** Moves a VM's disk limit as near as it can go, never below its files, and returns the limit then in force. */
    long setDiskLimit(VmId vm, long bytes);

    /** Sets the weight, from {@link #MIN_CPU_WEIGHT} to {@link #MAX_CPU_WEIGHT}, by which VMs divide the CPU. */
    void setCpuWeight(VmId vm, int weight);

    /**
     * Puts a weight in force by a quicker way, if there is one, and says whether it did. libvirt and systemd do not hear of it, so
     * {@link #setCpuWeight} is to follow.
     */
    default boolean hurryCpuWeight(VmId vm, int weight) {
        return false;
    }

    /** Suspends or resumes all the VM's processes. */
    void setFrozen(VmId vm, boolean frozen);

    /** The way in to a VM that is up. */
    SshAccess ssh(VmId vm);

    /** Lets go of the hypervisor and leaves the VMs running. */
    @Override
    void close();
}
