package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.virt.HostLimits;

/** The machine's control groups, in either version. A group is named by its path below the top of a hierarchy. */
sealed interface Cgroups permits CgroupsV1, CgroupsV2 {
    /** What the kernel has counted for a group, and the settings in force. */
    record Counters(Duration cpuTime, int cpuWeight, boolean frozen) {}

    /** Version 1 wherever it has the controllers, as in the hybrid layout, whose unified tree only tracks processes. */
    static Cgroups detect(List<Mount> mounts) {
        CgroupsV1 first = CgroupsV1.of(mounts);
        Optional<Mount> unified =
                mounts.stream().filter(mount -> mount.type().equals("cgroup2")).findFirst();
        return first.controllers().containsKey("cpu") || unified.isEmpty()
                ? first
                : new CgroupsV2(unified.get().point());
    }

    /** "v1", "hybrid" or "v2". */
    String layout();

    /** The top of each hierarchy in which a VM has a group. */
    List<Path> hierarchies();

    List<String> missingControllers() throws IOException;

    /** The mounts with which libvirt fails, or hands a VM more than its own group. */
    List<Path> mountsToHide();

    /** Makes the group that holds all of a host's VMs, or brings its limits up to date. It gets no swap, which would be memory beyond every limit. */
    void createPartition(String group, HostLimits limits) throws IOException;

    /** Adds what libvirt leaves out of a new VM's group, before the VM runs anything of its tenant's. */
    void confine(String group, long initPid, int maxProcesses) throws IOException;

    Counters read(String group, KernelFiles files) throws IOException;

    default Counters read(String group) throws IOException {
        return read(group, KernelFiles.AFRESH);
    }

    /** The CPU time of a group and of all that are or were below it; none if there is no such group. */
    Duration cpuTime(String group, KernelFiles files) throws IOException;

    MemoryGroup memory(String group, KernelFiles files) throws IOException;

    default MemoryGroup memory(String group) throws IOException {
        return memory(group, KernelFiles.AFRESH);
    }

    /** The kernel's hard limit for groups that are to wait at the given one. */
    long memoryCeiling(long limitBytes);

    List<Long> threads(String group) throws IOException;

    /** Lets a process that has been sent SIGKILL end, though its group be frozen. */
    void letDie(String group, long pid) throws IOException;

    /** Sets a group's weight without libvirt, if the group is there. */
    void setCpuWeight(String group, int weight) throws IOException;

    boolean isFrozen(String group, KernelFiles files) throws IOException;

    default boolean isFrozen(String group) throws IOException {
        return isFrozen(group, KernelFiles.AFRESH);
    }

    /** Whether libvirt can suspend a container here. It knows only the freezer of version 1. */
    boolean libvirtCanFreeze();

    void setFrozen(String group, boolean frozen) throws IOException;

    /**
     * The files through which a helper joins a VM's process, so that its CPU time is the VM's and it freezes with it. Its memory
     * is kept apart where the kernel can, so that no stall holds it up.
     */
    default List<Path> groupsToCharge(ProcessId member) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("/proc", Long.toString(member.pid()), "cgroup"))) {
            String[] fields = line.split(":", 3);
            String procs = fields[2].substring(1) + "/cgroup.procs";
            if (this instanceof CgroupsV1 first) {
                Stream.of(fields[1].split(",", -1))
                        .filter(controller -> controller.startsWith("cpu") || controller.equals("freezer"))
                        .flatMap(controller ->
                                Stream.ofNullable(first.controllers().get(controller)))
                        .forEach(hierarchy -> files.add(hierarchy.resolve(procs)));
            } else if (fields[1].isEmpty()) {
                files.add(hierarchies().get(0).resolve(procs));
            }
        }
        return files;
    }
}
