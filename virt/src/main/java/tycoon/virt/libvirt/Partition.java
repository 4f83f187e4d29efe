package tycoon.virt.libvirt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tycoon.virt.HostLimits;
import tycoon.virt.Hypervisor;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * The control group that holds one host's VMs. libvirt puts them in {@code NAME.partition}, or, when it works through
 * systemd-machined, in {@code NAME.slice}, whose settings last only if systemd is told of them.
 */
record Partition(Cgroups cgroups, String name) {
    private static final Duration GRACE = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** The limits, with no less memory than running VMs have been allowed: lowering it under them would fail or kill. */
    HostLimits withRoomFor(Host host, HostLimits asked) throws IOException {
        long allowed = 0;
        for (VmId vm : host.vmsInRun()) {
            Optional<Boot> boot = Boot.current(host.run(vm));
            allowed += boot.isEmpty()
                    ? 0
                    : cgroups.memory(boot.get().group()).read().memory().limitBytes();
        }
        return new HostLimits(asked.cpus(), Math.max(asked.memoryBytes(), allowed), asked.network(), asked.kinds());
    }

    void create(HostLimits limits) throws IOException {
        cgroups.createPartition(plain(), limits);
        if (hasSlice()) {
            limitSlice(limits);
        }
    }

    /** Finds the group of a VM that libvirt has just made, and puts the limits on it. */
    String confine(VmSpec spec, ProcessId init, HostLimits limits) throws IOException {
        List<String> groups = groupsOf(spec.id());
        if (groups.size() != 1) {
            throw new IOException("libvirt should have made one cgroup in " + name + ", but made " + groups);
        }
        String group = groups.get(0);
        if (group.startsWith(slice())) {
            limitSlice(limits);
            setProperties(
                    group.substring(slice().length() + 1),
                    "TasksMax=" + spec.maxProcesses(),
                    "MemoryMax=" + cgroups.memoryCeiling(spec.memory().mostBytes()));
        }
        cgroups.confine(group, init.pid(), spec.maxProcesses());
        cgroups.memory(group).confine(spec.memory().initialBytes());
        return group;
    }

    /** The CPU time of all the VMs, with those that have stopped. */
    Duration cpuTime() throws IOException {
        return cgroups.cpuTime(plain(), KernelFiles.AFRESH).plus(cgroups.cpuTime(slice(), KernelFiles.AFRESH));
    }

    private void limitSlice(HostLimits limits) throws IOException {
        setProperties(
                slice(),
                "AllowedCPUs=" + CgroupFiles.cpuList(limits),
                "MemoryMax=" + cgroups.memoryCeiling(limits.memoryBytes()),
                "MemorySwapMax=0");
        cgroups.createPartition(slice(), limits);
    }

    private static void setProperties(String unit, String... properties) throws IOException {
        Command.run(
                "systemctl",
                Stream.concat(Stream.of("set-property", "--runtime", unit), Stream.of(properties))
                        .toArray());
    }

    /** libvirt names a domain's group after the domain, between a prefix and a suffix of its own. */
    List<String> groupsOf(VmId vm) throws IOException {
        Set<String> groups = new TreeSet<>();
        for (Path hierarchy : cgroups.hierarchies()) {
            for (String parent : List.of(plain(), slice())) {
                CgroupFiles.children(hierarchy.resolve(parent)).stream()
                        .filter(child -> child.getFileName().toString().contains(vm + "."))
                        .forEach(child -> groups.add(hierarchy.relativize(child).toString()));
            }
        }
        return List.copyOf(groups);
    }

    /** Dying takes CPU, and beside a busy neighbour the least weight gets almost none. */
    void hasten(VmId vm) throws IOException {
        for (String group : groupsOf(vm)) {
            cgroups.setCpuWeight(group, Hypervisor.MAX_CPU_WEIGHT);
        }
    }

    void thaw(VmId vm) throws IOException {
        for (String group : groupsOf(vm)) {
            cgroups.setFrozen(group, false);
        }
    }

    /** Ends whatever runs in a VM's groups and removes them. */
    void remove(VmId vm) throws IOException {
        thaw(vm);
        for (String group : groupsOf(vm)) {
            remove(group);
        }
    }

    void remove() throws IOException {
        if (hasSlice()) {
            Command.run("systemctl", "stop", slice());
            Command.run("systemctl", "revert", slice());
        }
        remove(slice());
        remove(plain());
    }

    private void remove(String group) throws IOException {
        boolean gone = sweep(group, ProcessHandle::destroy)
                || Poll.until(GRACE, () -> sweep(group, process -> {}))
                || Poll.until(PATIENCE, () -> sweep(group, ProcessHandle::destroyForcibly));
        if (!gone) {
            throw new IOException("the processes in cgroup " + group + " will not end");
        }
    }

    /** Signals each of a group's processes once, removes what is empty, and says whether nothing is left. */
    private boolean sweep(String group, Consumer<ProcessHandle> signal) {
        Set<Long> pids = new TreeSet<>();
        boolean gone = true;
        for (Path hierarchy : cgroups.hierarchies()) {
            gone &= prune(hierarchy.resolve(group), pids);
        }
        pids.forEach(pid -> ProcessHandle.of(pid).ifPresent(signal));
        return gone;
    }

    private static boolean prune(Path group, Set<Long> pids) {
        try {
            for (Path child : CgroupFiles.children(group)) {
                prune(child, pids);
            }
            pids.addAll(CgroupFiles.processes(group));
            Files.delete(group);
            return true;
        } catch (IOException | UncheckedIOException busyOrGone) {
            return !Files.exists(group);
        }
    }

    private boolean hasSlice() {
        return cgroups.hierarchies().stream().anyMatch(hierarchy -> Files.isDirectory(hierarchy.resolve(slice())));
    }

    private String plain() {
        return name + ".partition";
    }

    private String slice() {
        return name + ".slice";
    }
}
