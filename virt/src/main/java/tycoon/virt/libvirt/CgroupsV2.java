package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.virt.HostLimits;

/** Control groups in one unified hierarchy. */
record CgroupsV2(Path top) implements Cgroups {
    private static final List<String> NEEDED = List.of("cpu", "cpuset", "memory", "pids");

    @Override
    public String layout() {
        return "v2";
    }

    @Override
    public List<Path> hierarchies() {
        return List.of(top);
    }

    @Override
    public List<String> missingControllers() throws IOException {
        List<String> offered = offered();
        return NEEDED.stream().filter(name -> !offered.contains(name)).toList();
    }

    private List<String> offered() throws IOException {
        return List.of(
                KernelFiles.AFRESH.text(top.resolve("cgroup.controllers")).split(" ", -1));
    }

    @Override
    public List<Path> mountsToHide() {
        return List.of();
    }

    @Override
    public void createPartition(String group, HostLimits limits) throws IOException {
        // libvirt also turns on the io controller for its domains, where the kernel has one.
        String enable = offered().stream()
                .filter(name -> NEEDED.contains(name) || name.equals("io"))
                .map(name -> "+" + name)
                .collect(Collectors.joining(" "));
        CgroupFiles.set(top.resolve("cgroup.subtree_control"), enable);
        Path partition = HostFiles.directory(top.resolve(group), 0755);
        CgroupFiles.set(partition.resolve("cgroup.subtree_control"), enable);
        CgroupFiles.set(partition.resolve("cpuset.cpus"), CgroupFiles.cpuList(limits));
        CgroupFiles.set(partition.resolve("memory.max"), memoryCeiling(limits.memoryBytes()));
        // The file is absent where the kernel does not account for swap.
        Path swap = partition.resolve("memory.swap.max");
        if (Files.exists(swap)) {
            CgroupFiles.set(swap, 0);
        }
    }

    @Override
    public void confine(String group, long initPid, int maxProcesses) throws IOException {
        // libvirt gives every file of the group to the VM's root, who could then set its own weight and limits.
        int user = HostFiles.number(top, "uid");
        int userGroup = HostFiles.number(top, "gid");
        try (Stream<Path> files = Files.walk(top.resolve(group))) {
            for (Path file : files.toList()) {
                HostFiles.own(file, user, userGroup);
            }
        }
        CgroupFiles.set(file(group, "pids.max"), maxProcesses);
    }

    @Override
    public Counters read(String group, KernelFiles files) throws IOException {
        return new Counters(
                cpuTime(group, files),
                Math.toIntExact(files.number(file(group, "cpu.weight"))),
                isFrozen(group, files));
    }

    @Override
    public Duration cpuTime(String group, KernelFiles files) throws IOException {
        Path stat = file(group, "cpu.stat");
        return Duration.of(files.has(stat) ? files.sum(stat, "usage_usec") : 0, ChronoUnit.MICROS);
    }

    @Override
    public MemoryGroup memory(String group, KernelFiles files) throws IOException {
        // Under systemd a VM's group is a scope, whose limits every daemon-reload resets. libvirt runs the VM in a
        // group below it, which systemd leaves alone, and gives that one a limit that kills.
        Path nested = file(group, "libvirt");
        return new MemoryGroupV2(Files.isDirectory(nested) ? nested : top.resolve(group), slackOfHost(group), files);
    }

    /** An eighth of what the host sells, which is half of what its own backstop allows beyond that. */
    private long slackOfHost(String group) throws IOException {
        Path ceiling = top.resolve(group).resolveSibling("memory.max");
        return Files.exists(ceiling) && !KernelFiles.AFRESH.text(ceiling).equals("max")
                ? KernelFiles.AFRESH.number(ceiling) / 10
                : 0;
    }

    @Override
    public long memoryCeiling(long limitBytes) {
        return MemoryGroupV2.backstop(limitBytes);
    }

    @Override
    public List<Long> threads(String group) throws IOException {
        return CgroupFiles.members(top.resolve(group), "cgroup.threads");
    }

    @Override
    public void letDie(String group, long pid) {
        // This version's freezer lets a fatal signal through.
    }

    @Override
    public boolean isFrozen(String group, KernelFiles files) throws IOException {
        return files.number(file(group, "cgroup.freeze")) == 1;
    }

    @Override
    public void setCpuWeight(String group, int weight) throws IOException {
        CgroupFiles.setIfThere(file(group, "cpu.weight"), weight);
    }

    @Override
    public boolean libvirtCanFreeze() {
        return false;
    }

    @Override
    public void setFrozen(String group, boolean frozen) throws IOException {
        if (Files.isDirectory(top.resolve(group))) {
            CgroupFiles.set(file(group, "cgroup.freeze"), frozen ? 1 : 0);
        }
    }

    private Path file(String group, String name) {
        return top.resolve(group).resolve(name);
    }
}
