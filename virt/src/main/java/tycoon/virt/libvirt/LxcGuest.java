package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** A container, which boots in a root of the host's making and then turns to the tenant's. */
record LxcGuest(Host host, Partition partition, VmId vm, Libvirt libvirt) implements Guest {
    @Override
    public Isolation kind() {
        return Isolation.LXC;
    }

    @Override
    public Started start(VmSpec spec, Disk disk, IdRange ids, HostLimits limits) throws IOException {
        long watcher = libvirt.create(DomainXml.of(host, spec, ids, bootRoot().create(spec, disk, ids)), false);
        ProcessId init = ProcessHandle.of(watcher)
                .flatMap(process -> process.children().findFirst())
                .flatMap(child -> ProcessId.of(child.pid()))
                .orElseThrow(() -> new IOException("its init ended at once"));
        String group = partition.confine(spec, init, limits);
        bootRoot().admit(init);
        return new Started(init, group);
    }

    @Override
    public void connect(Network network, NetworkPolicy policy, ProcessId init, IdRange ids) throws IOException {
        HostFiles.write(
                bootRoot().resolvConf(),
                policy.enabled() ? NameServers.of(policy).forVm() : "",
                0644);
        network.apply(policy, init, ids, Network.End.ADDRESSED);
    }

    @Override
    public Door door() {
        return new Door(bootRoot().door(), host.run(vm));
    }

    @Override
    public String lastWords() throws IOException {
        return door().bootLog();
    }

    @Override
    public GuestMemory memory(Boot boot, Executor chores) {
        MemInfo memInfo = bootRoot().memInfo();
        AtomicReference<VmReading.@Nullable Memory> shown = new AtomicReference<>();
        return counted -> {
            if (!counted.equals(shown.get())) {
                memInfo.show(boot.mostMemoryBytes(), counted);
                shown.set(counted);
            }
            return counted;
        };
    }

    /** libvirt leaves a socket and some empty mount points behind for every domain that it has run. */
    @Override
    public void clear() throws IOException {
        for (ProcessId watcher : watchers()) {
            watcher.kill();
        }
        for (Path state : List.of(SystemDaemon.RUN, PrivateDaemon.run(host))) {
            for (String suffix : List.of(".dev", ".devpts", ".fuse", ".sock", ".pid", ".xml")) {
                Files.deleteIfExists(state.resolve("lxc").resolve(host.domain(vm) + suffix));
            }
        }
    }

    /** libvirt's process for this domain, which a boot that was cut short leaves outside the VM's cgroup. */
    private List<ProcessId> watchers() {
        try (Stream<ProcessHandle> processes = ProcessHandle.allProcesses()) {
            return processes
                    .filter(process -> isWatcher(process.info()))
                    .flatMap(process -> ProcessId.of(process.pid()).stream())
                    .toList();
        }
    }

    private boolean isWatcher(ProcessHandle.Info process) {
        return process.command().orElse("").endsWith("/libvirt_lxc")
                && process.arguments().stream().flatMap(Arrays::stream).anyMatch(host.domain(vm)::equals);
    }

    private BootRoot bootRoot() {
        return new BootRoot(host.run(vm).resolve("boot"));
    }
}
