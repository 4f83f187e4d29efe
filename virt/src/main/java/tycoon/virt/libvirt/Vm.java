package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.HostLimits;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * Brings one VM up and down. It keeps no state: all is in the VM's run directory, a small tmpfs that only the host's
 * root and the VM's can enter, and which is made first and removed last.
 */
final class Vm {
    private static final Logger LOG = LoggerFactory.getLogger(Vm.class);
    private static final Duration BOOT_TIMEOUT = Duration.ofSeconds(30);

    private final Host host;
    private final VmId vm;
    private final Partition partition;
    private final Path run;
    private final IdClaims claims = new IdClaims(Host.RUN_ROOT);

    Vm(Host host, Partition partition, VmId vm) {
        this.host = host;
        this.partition = partition;
        this.vm = vm;
        this.run = host.run(vm);
    }

    Disk disk() {
        return new Disk(host.image(vm), run.resolve("disk"));
    }

    Door door() {
        return new Door(bootRoot().door(), run);
    }

    /** The boot that is under way, or empty if the VM is not up. */
    Optional<Boot> current() throws IOException {
        return Boot.load(bootFile()).filter(boot -> boot.init().isAlive());
    }

    /** Boots a VM of which nothing is left running or mounted. */
    void boot(VmSpec spec, HostLimits limits, Libvirt libvirt) throws IOException {
        HostFiles.directory(run, 0700);
        Command.run("mount", "-t", "tmpfs", "-o", "mode=710,size=4m,nr_inodes=1024,nosuid,nodev", "tycoon", run);
        Disk disk = disk();
        if (!disk.exists()) {
            disk.create(spec, run.resolve("scratch"));
        }
        disk.grow(spec.disk().mostBytes());
        disk.mount();
        new Ballast(disk).fit(spec.disk().initialBytes());
        IdRange ids = claimIds(disk);
        HostFiles.own(run, 0, ids.first());

        long watcher = libvirt.create(DomainXml.of(host, spec, ids, bootRoot().create(spec, disk, ids)));
        ProcessId init = ProcessHandle.of(watcher)
                .flatMap(process -> process.children().findFirst())
                .flatMap(child -> ProcessId.of(child.pid()))
                .orElse(null);
        if (init == null) {
            throw bootFailure("its init ended at once");
        }
        String group = partition.confine(spec, init, limits);
        bootRoot().admit(init);
        network().apply(limits.network(), init, ids);

        Door door = door();
        if (!Poll.until(BOOT_TIMEOUT, () -> !init.isAlive() || door.answers(BOOT_TIMEOUT))) {
            throw bootFailure("its ssh server did not answer in " + BOOT_TIMEOUT.toSeconds() + " s");
        }
        if (!init.isAlive()) {
            throw bootFailure("its init ended");
        }
        new Boot(
                        UUID.randomUUID().toString(),
                        init,
                        group,
                        disk.publicHostKey(),
                        spec.memory().mostBytes(),
                        spec.disk().mostBytes())
                .save(bootFile());
    }

    /** A VM keeps its range from boot to boot, unless another VM took it while this one was down. */
    private IdRange claimIds(Disk disk) throws IOException {
        Optional<IdRange> before = disk.ids();
        IdRange ids = claims.claim(run, before.orElse(IdRange.numbered(Long.parseLong(host.id(), 16) + vm.number())));
        if (!before.equals(Optional.of(ids))) {
            disk.moveTo(ids);
        }
        return ids;
    }

    private IOException bootFailure(String what) throws IOException {
        String log = door().bootLog();
        return new IOException(log.isEmpty() ? what : what + "; it said: " + log);
    }

    void stop(Libvirt libvirt) throws IOException {
        if (!Files.exists(run)) {
            return;
        }
        killInit();
        Files.deleteIfExists(bootFile());
        partition.hasten(vm);
        // A frozen process does not take even SIGKILL under cgroup v1.
        partition.thaw(vm);
        network().remove();
        try {
            libvirt.destroy(host.domain(vm));
        } catch (IOException e) {
            LOG.warn("Stopping {} without libvirt: {}", vm, e.getMessage());
        }
        clear();
    }

    /** Init would need memory to act on a gentler signal. The kernel ends the VM's other processes with it. */
    private void killInit() {
        try {
            current()
                    .map(Boot::init)
                    .flatMap(init -> ProcessHandle.of(init.pid()).filter(handle -> init.isAlive()))
                    .ifPresent(ProcessHandle::destroyForcibly);
        } catch (IOException e) {
            LOG.debug("Stopping {} without knowing its init", vm, e);
        }
    }

    /** Ends and removes all of the VM but its image, without libvirt, which notices by itself. */
    void clear() throws IOException {
        Files.deleteIfExists(bootFile());
        partition.hasten(vm);
        partition.thaw(vm);
        network().remove();
        partition.remove(vm);
        for (ProcessId watcher : watchers()) {
            watcher.kill();
        }
        removeLibvirtsFiles();
        claims.release(run);
        Mount.removeAll(run);
    }

    /** libvirt leaves a socket and some empty mount points behind for every domain that it has run. */
    private void removeLibvirtsFiles() throws IOException {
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

    LiveVm watch(Boot boot, Executor chores) throws IOException {
        return new LiveVm(
                boot, partition.cgroups(), new Ballast(disk()), bootRoot().memInfo(), chores);
    }

    /** Puts a policy on a VM that an earlier process booted. If that fails, the VM is left with only loopback. */
    void adopt(NetworkPolicy policy) throws IOException {
        // The relay is in the VM's groups, and could neither end nor start there while they are frozen or starved.
        Optional<String> group = current().map(Boot::group);
        Cgroups cgroups = partition.cgroups();
        Optional<Cgroups.Counters> before = group.isEmpty() ? Optional.empty() : Optional.of(cgroups.read(group.get()));
        partition.hasten(vm);
        partition.thaw(vm);
        try {
            applyNetwork(policy);
        } finally {
            if (before.isPresent()) {
                cgroups.setFrozen(group.orElseThrow(), before.get().frozen());
                cgroups.setCpuWeight(group.orElseThrow(), before.get().cpuWeight());
            }
        }
    }

    private void applyNetwork(NetworkPolicy policy) throws IOException {
        try {
            Optional<Boot> boot = current();
            if (boot.isPresent()) {
                IdRange ids = IdRange.containing(HostFiles.number(run, "gid"))
                        .orElseThrow(() -> new IOException(run + " is not in the VM's group"));
                network().apply(policy, boot.get().init(), ids);
            } else {
                network().remove();
            }
        } catch (IOException e) {
            network().remove();
            LOG.warn("{} has no network until it is stopped and started: {}", vm, e.getMessage());
        }
    }

    private Network network() {
        return new Network(run.resolve("network"), bootRoot().resolvConf(), host.domain(vm), partition.cgroups());
    }

    private BootRoot bootRoot() {
        return new BootRoot(run.resolve("boot"));
    }

    private Path bootFile() {
        return run.resolve("up");
    }
}
