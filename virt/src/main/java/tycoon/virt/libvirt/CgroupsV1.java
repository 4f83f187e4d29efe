package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tycoon.virt.HostLimits;

/**
 * Control groups with a hierarchy for each controller, or for a few together.
 *
 * @param controllers where each controller is mounted
 * @param trackers the hierarchies in which systemd tracks processes
 */
record CgroupsV1(Map<String, Path> controllers, List<Mount> trackers) implements Cgroups {
    private static final List<String> NEEDED =
            List.of("cpu", "cpuacct", "cpuset", "devices", "freezer", "memory", "pids");

    /** Where these are mounted, libvirt expects the partition in them too. */
    private static final List<String> OPTIONAL = List.of("blkio", "net_cls", "perf_event");

    static CgroupsV1 of(List<Mount> mounts) {
        Map<String, Path> controllers = new TreeMap<>();
        List<Mount> trackers = new ArrayList<>();
        for (Mount mount : mounts) {
            boolean first = mount.type().equals("cgroup");
            if (mount.type().equals("cgroup2") || (first && mount.options().contains("name=systemd"))) {
                trackers.add(mount);
            } else if (first) {
                Stream.concat(NEEDED.stream(), OPTIONAL.stream())
                        .filter(mount.options()::contains)
                        .forEach(name -> controllers.putIfAbsent(name, mount.point()));
            }
        }
        return new CgroupsV1(controllers, trackers);
    }

    @Override
    public String layout() {
        return trackers.stream().anyMatch(mount -> mount.type().equals("cgroup2")) ? "hybrid" : "v1";
    }

    @Override
    public List<Path> hierarchies() {
        return controllers.values().stream().distinct().toList();
    }

    @Override
    public List<String> missingControllers() {
        return NEEDED.stream().filter(name -> !controllers.containsKey(name)).toList();
    }

    @Override
    public List<Path> mountsToHide() {
        return trackers.stream().map(Mount::point).toList();
    }

    @Override
    public void createPartition(String group, HostLimits limits) throws IOException {
        for (Path hierarchy : hierarchies()) {
            HostFiles.directory(hierarchy.resolve(group), 0755);
        }
        Path hierarchical = file("memory", group, "memory.use_hierarchy");
        if (KernelFiles.AFRESH.number(hierarchical) == 0) {
            CgroupFiles.set(hierarchical, 1);
        }
        CgroupFiles.set(file("memory", group, "memory.limit_in_bytes"), limits.memoryBytes());
        // Each VM's group inherits these, and so meets its limit without swapping or killing.
        CgroupFiles.set(file("memory", group, "memory.oom_control"), 1);
        CgroupFiles.set(file("memory", group, "memory.swappiness"), 0);
        CgroupFiles.set(
                file("cpuset", group, "cpuset.mems"), KernelFiles.AFRESH.text(file("cpuset", "", "cpuset.mems")));
        setCpus(directory("cpuset", group), CgroupFiles.cpuList(limits));
    }

    /** A group's CPUs must always include its children's, so it widens first and narrows last. */
    private static void setCpus(Path group, String cpus) throws IOException {
        Path file = group.resolve("cpuset.cpus");
        String before = KernelFiles.AFRESH.text(file);
        CgroupFiles.set(file, before.isEmpty() ? cpus : before + "," + cpus);
        for (Path child : CgroupFiles.children(group)) {
            setCpus(child, cpus);
        }
        CgroupFiles.set(file, cpus);
    }

    @Override
    public void confine(String group, long initPid, int maxProcesses) throws IOException {
        Files.createDirectories(directory("pids", group));
        CgroupFiles.set(file("pids", group, "pids.max"), maxProcesses);
        CgroupFiles.set(file("pids", group, "cgroup.procs"), initPid);
    }

    @Override
    public Counters read(String group, KernelFiles files) throws IOException {
        return new Counters(
                cpuTime(group, files),
                Math.toIntExact(files.number(file("cpu", group, "cpu.shares"))),
                isFrozen(group, files));
    }

    @Override
    public Duration cpuTime(String group, KernelFiles files) throws IOException {
        Path usage = file("cpuacct", group, "cpuacct.usage");
        return Duration.ofNanos(files.has(usage) ? files.number(usage) : 0);
    }

    @Override
    public MemoryGroup memory(String group, KernelFiles files) throws IOException {
        return new MemoryGroupV1(directory("memory", group), files);
    }

    @Override
    public long memoryCeiling(long limitBytes) {
        return limitBytes;
    }

    @Override
    public List<Long> threads(String group) throws IOException {
        return CgroupFiles.members(directory("cpuacct", group), "tasks");
    }

    /** A frozen process takes no signal here, so it moves up to the partition, which is never frozen. */
    @Override
    public void letDie(String group, long pid) throws IOException {
        Path freezer = directory("freezer", group);
        if (isFrozen(group) && CgroupFiles.members(freezer, "cgroup.procs").contains(pid)) {
            try {
                CgroupFiles.set(freezer.resolveSibling("cgroup.procs"), pid);
            } catch (IOException e) {
                if (ProcessId.of(pid).isPresent()) {
                    throw e;
                }
            }
        }
    }

    @Override
    public boolean isFrozen(String group, KernelFiles files) throws IOException {
        return !files.text(file("freezer", group, "freezer.state")).equals("THAWED");
    }

    @Override
    public void setCpuWeight(String group, int weight) throws IOException {
        CgroupFiles.setIfThere(file("cpu", group, "cpu.shares"), weight);
    }

    @Override
    public boolean libvirtCanFreeze() {
        return true;
    }

    @Override
    public void setFrozen(String group, boolean frozen) throws IOException {
        if (Files.isDirectory(directory("freezer", group))) {
            CgroupFiles.set(file("freezer", group, "freezer.state"), frozen ? "FROZEN" : "THAWED");
        }
    }

    private Path directory(String controller, String group) throws IOException {
        Path hierarchy = controllers.get(controller);
        if (hierarchy == null) {
            throw new IOException("the " + controller + " cgroup controller is not mounted");
        }
        return hierarchy.resolve(group);
    }

    private Path file(String controller, String group, String name) throws IOException {
        return directory(controller, group).resolve(name);
    }
}
