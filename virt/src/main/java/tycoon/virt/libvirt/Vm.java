package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * Brings one VM up and down. It keeps no state: all is in the VM's run directory, a small tmpfs that is made first and
 * removed last.
 */
final class Vm {
    private static final Logger LOG = LoggerFactory.getLogger(Vm.class);
    private static final Duration GREETING = Duration.ofSeconds(30);

    private final Host host;
    private final VmId vm;
    private final Partition partition;
    private final Drivers drivers;
    private final Path run;
    private final IdClaims claims = new IdClaims(Host.RUN_ROOT);

    Vm(Host host, Partition partition, Drivers drivers, VmId vm) {
        this.host = host;
        this.partition = partition;
        this.drivers = drivers;
        this.vm = vm;
        this.run = host.run(vm);
    }

    Disk disk() {
        return new Disk(host.image(vm), run.resolve("disk"));
    }

    /** That of the boot that is under way, or of what one has left. */
    Guest guest() {
        return guest(Files.exists(QemuGuest.home(host, vm)) ? Isolation.QEMU : Isolation.LXC);
    }

    private Guest guest(Isolation kind) {
        return kind == Isolation.LXC
                ? new LxcGuest(host, partition, vm, drivers.of(kind))
                : new QemuGuest(host, partition, vm, drivers.of(kind));
    }

    /** The boot that is under way, or empty if the VM is not up. */
    Optional<Boot> current() throws IOException {
        return Boot.current(run);
    }

    /** Boots a VM of which nothing is left running or mounted. */
    void boot(VmSpec spec, HostLimits limits) throws IOException {
        HostFiles.directory(run, 0700);
        Command.run("mount", "-t", "tmpfs", "-o", "mode=710,size=4m,nr_inodes=1024,nosuid,nodev", "tycoon", run);
        Disk disk = disk();
        if (!disk.exists()) {
            disk.create(spec, run.resolve("scratch"), new Bases(host));
        }
        disk.grow(spec.disk().mostBytes());
        disk.mount();
        if (disk.kind() != spec.kind()) {
            throw new IOException("its disk is that of a VM of the kind " + disk.kind() + ", not " + spec.kind());
        }
        new Ballast(disk).fit(spec.disk().initialBytes());
        IdRange ids = claimIds(disk);
        HostFiles.own(run, 0, ids.first());
        Guest guest = guest(spec.kind());
        try {
            Guest.Started started = guest.start(spec, disk, ids, limits);
            guest.connect(network(), limits.network(), started.init(), ids);
            if (spec.kind() == Isolation.QEMU) {
                Greeter.expect(run);
            } else {
                awaitSsh(guest.door(), started.init());
            }
            new Boot(
                            UUID.randomUUID().toString(),
                            started.init(),
                            started.group(),
                            disk.publicHostKey(),
                            spec.memory().mostBytes(),
                            spec.disk().mostBytes())
                    .save(Boot.fileIn(run));
        } catch (IOException e) {
            String said = guest.lastWords();
            throw said.isEmpty() ? e : new IOException(e.getMessage() + "; it said: " + said, e);
        }
    }

    private static void awaitSsh(Door door, ProcessId init) throws IOException {
        if (!Poll.until(GREETING, () -> !init.isAlive() || door.answers(GREETING))) {
            throw new IOException("its ssh server did not answer in " + GREETING.toSeconds() + " s");
        } else if (!init.isAlive()) {
            throw new IOException("it ended before its ssh server answered");
        }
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

    /** Gives a machine that is up the chance to save its files. What a container has written is with the host already. */
    void shutDown() throws IOException {
        Optional<Boot> boot = readableBoot();
        if (boot.isPresent() && !Greeter.isExpected(run) && guest() instanceof QemuGuest machine) {
            partition.hasten(vm);
            partition.thaw(vm);
            machine.shutDown(boot.get().init());
        }
    }

    void stop() throws IOException {
        if (!Files.exists(run)) {
            return;
        }
        if (Greeter.isExpected(run)) {
            LOG.warn("{} never answered ssh. The last that it said was: {}", vm, guest().lastWords());
        }
        // Init would need memory to act on a gentler signal. The kernel ends a container's other processes with it.
        readableBoot()
                .map(Boot::init)
                .flatMap(init -> ProcessHandle.of(init.pid()).filter(handle -> init.isAlive()))
                .ifPresent(ProcessHandle::destroyForcibly);
        release();
        try {
            drivers.of(guest().kind()).destroy(host.domain(vm));
        } catch (IOException e) {
            LOG.warn("Stopping {} without libvirt: {}", vm, e.getMessage());
        }
        clear();
    }

    private Optional<Boot> readableBoot() {
        try {
            return current();
        } catch (IOException e) {
            LOG.debug("Stopping {} without knowing its init", vm, e);
            return Optional.empty();
        }
    }

    /** Lets its processes end. A frozen one does not take even SIGKILL under cgroup v1. */
    private void release() throws IOException {
        Boot.forget(run);
        partition.hasten(vm);
        partition.thaw(vm);
        network().remove();
    }

    /** Ends and removes all of the VM but its image, without libvirt, which notices by itself. */
    void clear() throws IOException {
        release();
        partition.remove(vm);
        guest().clear();
        claims.release(run);
        Mount.removeAll(run);
    }

    /** Erases the files of a VM that is down. */
    void erase() throws IOException {
        disk().delete();
        Files.deleteIfExists(new Bases(host).of(vm));
    }

    CpuControls controls(Boot boot) {
        Isolation kind = guest().kind();
        return new CpuControls(kind, drivers.of(kind), host.domain(vm), partition.cgroups(), boot.group());
    }

    LiveVm watch(Boot boot, Executor chores) throws IOException {
        return new LiveVm(
                boot,
                partition.cgroups(),
                new Ballast(disk()),
                guest().memory(boot, chores),
                new Greeter(run, guest().door(), chores),
                chores);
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
                guest().connect(network(), policy, boot.get().init(), ids);
            } else {
                network().remove();
            }
        } catch (IOException e) {
            network().remove();
            LOG.warn("{} has no network until it is stopped and started: {}", vm, e.getMessage());
        }
    }

    private Network network() {
        return new Network(run.resolve("network"), host.domain(vm), partition.cgroups());
    }
}
