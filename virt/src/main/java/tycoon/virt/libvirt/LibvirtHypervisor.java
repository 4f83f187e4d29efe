package tycoon.virt.libvirt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import tycoon.virt.Finding;
import tycoon.virt.HostLimits;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.Isolation;
import tycoon.virt.KilledProcess;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/**
 * Runs VMs through libvirt, as containers and as QEMU machines. Both kinds lie side by side in one control group, so that
 * their weights compare.
 *
 * <p>Limits on memory go straight to the cgroup: libvirt sets only the kind that kills. Ask for {@link #ssh} at each connection: a VM whose ssh listener was
 * restarted has a new socket.
 */
public final class LibvirtHypervisor implements Hypervisor {

    private final Host host;
    private final HostLimits limits;
    private final Partition partition;
    private final Drivers drivers;
    private final DirectoryLock lock;
    private final Map<VmId, LiveVm> live = new ConcurrentHashMap<>();
    private final AtomicLong outsideNanos = new AtomicLong(Long.MIN_VALUE);
    private volatile boolean closed;

    private interface Query<T> {
        T run() throws IOException;
    }

    private interface Action {
        void run() throws IOException;
    }

    private LibvirtHypervisor(Host host, HostLimits limits, Partition partition, Drivers drivers, DirectoryLock lock) {
        this.host = host;
        this.limits = limits;
        this.partition = partition;
        this.drivers = drivers;
        this.lock = lock;
    }

    /**
     * Opens a host's VMs, adopting those that are running and putting the limits on them all.
     *
     * @param directory where this host keeps its VMs' disks; it is made if need be, and serves one instance at a time
     * @throws HypervisorException if the machine lacks something, or the directory is in use
     */
    public static LibvirtHypervisor open(Path directory, HostLimits limits) {
        String lacking = diagnose().stream()
                .filter(finding ->
                        finding.isNeededFor(limits.kinds(), limits.network().enabled()))
                .flatMap(finding ->
                        finding
                                .remedy()
                                .map(how -> finding.subject() + ": " + finding.detail() + " (" + how + ")")
                                .stream())
                .collect(Collectors.joining("; "));
        if (!lacking.isEmpty()) {
            throw new HypervisorException("This machine cannot run VMs. " + lacking);
        }
        return explain("run VMs in " + directory, () -> {
            Set<Integer> online = IdleTime.read().keySet();
            if (!online.containsAll(limits.cpus())) {
                throw new IOException("CPUs " + limits.cpus() + " were asked for, and this machine has " + online);
            }
            if (!Files.isDirectory(directory)) {
                Files.setAttribute(Files.createDirectories(directory), "unix:mode", 0700);
            }
            return open(Host.at(directory), limits);
        });
    }

    private static LibvirtHypervisor open(Host host, HostLimits asked) throws IOException {
        Partition partition = partitionOf(host);
        DirectoryLock lock = DirectoryLock.take(host.directory());
        try {
            host.deleteDrafts();
            host.createRun();
            HostLimits limits = partition.withRoomFor(host, asked);
            partition.create(limits);
            Daemon daemon = Daemon.choose(host, partition.cgroups(), limits.kinds());
            daemon.revive();
            Drivers drivers = new Drivers(daemon);
            for (VmId vm : host.vmsInRun()) {
                new Vm(host, partition, drivers, vm).adopt(limits.network());
            }
            new Bases(host).sweep();
            return new LibvirtHypervisor(host, limits, partition, drivers, lock);
        } catch (IOException | RuntimeException | LinkageError e) {
            try (lock) {
                if (host.vmsInRun().isEmpty()) {
                    clear(host);
                }
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
    }

    /**
     * Stops all of a host's VMs and keeps their files. No process, mount, loop device, cgroup or entry in {@code /run}
     * is left. It does nothing to a host that is already down or never ran.
     *
     * @throws HypervisorException if an instance is open on the directory
     */
    public static void shutDown(Path directory) {
        explain("shut down the VMs in " + directory, () -> {
            Host host = Host.at(directory);
            if (!Files.exists(host.run())) {
                return false;
            }
            if (!Prerequisites.isRoot()) {
                throw new IOException("that needs root; run it with sudo");
            }
            try (DirectoryLock ignored = Files.isDirectory(directory) ? DirectoryLock.take(host.directory()) : null) {
                clear(host);
            }
            return true;
        });
    }

    /** Checks each thing that {@link #open} needs. It works without root and without libvirt. */
    public static List<Finding> diagnose() {
        return Prerequisites.ofThisMachine();
    }

    private static void clear(Host host) throws IOException {
        Partition partition = partitionOf(host);
        PrivateDaemon own = new PrivateDaemon(host, partition.cgroups(), Set.of(Isolation.QEMU));
        try (Drivers drivers = new Drivers(own.wasStarted() ? own : new SystemDaemon())) {
            List<Vm> vms = host.vmsInRun().stream()
                    .map(vm -> new Vm(host, partition, drivers, vm))
                    .toList();
            vms.stream()
                    .map(vm ->
                            CompletableFuture.runAsync(() -> perform("shut a VM down", vm::shutDown), Background::run))
                    .toList()
                    .forEach(shutdown ->
                            shutdown.exceptionally(killedInstead -> null).join());
            own.stop();
            for (Vm vm : vms) {
                vm.clear();
            }
        }
        partition.remove();
        host.removeRun();
    }

    private static Partition partitionOf(Host host) throws IOException {
        return new Partition(Cgroups.detect(Mount.table()), host.partition());
    }

    @Override
    public void start(VmSpec spec) {
        SpecRules.check(spec);
        Vm vm = vm(spec.id());
        perform("start " + spec.id(), () -> {
            if (vm.current().isPresent() && vm.disk().exists()) {
                return;
            } else if (!limits.kinds().contains(spec.kind())) {
                throw new IOException("this host does not offer VMs of the kind " + spec.kind());
            }
            vm.stop();
            try {
                vm.boot(spec, limits);
                live(spec.id(), requireUp(spec.id())).setDiskLimit(spec.disk().initialBytes());
            } catch (IOException | RuntimeException e) {
                try {
                    vm.stop();
                } catch (IOException second) {
                    e.addSuppressed(second);
                }
                throw e;
            }
        });
    }

    @Override
    public void stop(VmId vm) {
        perform("shut down " + vm, vm(vm)::shutDown);
        kill(vm);
    }

    private void kill(VmId vm) {
        perform("stop " + vm, () -> vm(vm).stop());
        forget(vm);
    }

    @Override
    public void delete(VmId vm) {
        kill(vm);
        perform("delete " + vm, vm(vm)::erase);
    }

    @Override
    public Optional<VmReading> read(VmId vm) {
        Vm found = vm(vm);
        Optional<VmReading> again = Optional.ofNullable(live.get(vm)).flatMap(LiveVm::tryRead);
        if (again.isPresent()) {
            return again;
        }
        return explain("read the counters of " + vm, () -> {
            Optional<Boot> boot = found.current();
            if (boot.isEmpty()) {
                forget(vm);
                return Optional.empty();
            }
            try {
                VmReading reading = live(vm, boot.get()).read();
                // Had the VM stopped meanwhile, the space measured could be that of the file system underneath.
                return boot.get().init().isAlive() ? Optional.of(reading) : Optional.empty();
            } catch (IOException e) {
                if (boot.get().init().isAlive()) {
                    throw e;
                }
                return Optional.empty();
            }
        });
    }

    @Override
    public Duration idleCpuTime() {
        return explain("read the CPUs' idle time", IdleTime::read).entrySet().stream()
                .filter(cpu -> limits.cpus().contains(cpu.getKey()))
                .map(Map.Entry::getValue)
                .reduce(Duration.ZERO, Duration::plus);
    }

    @Override
    public Duration outsideCpuTime() {
        Duration outside =
                explain("read the CPUs' busy time", () -> IdleTime.readBusy().minus(partition.cpuTime()));
        // One counter moves by whole ticks and the other does not, so their difference can step back.
        return Duration.ofNanos(outsideNanos.accumulateAndGet(outside.toNanos(), Math::max));
    }

    @Override
    public int runnableThreads(VmId vm) {
        return explain(
                "count the threads of " + vm, () -> live(vm, requireUp(vm)).runnableThreads());
    }

    @Override
    public long freeDiskBytes() {
        return explain("measure the free space in " + host.directory(), () -> {
            long free = host.directory().toFile().getUsableSpace();
            for (VmId vm : host.vmsStored()) {
                LiveVm known = live.get(vm);
                free -= known == null ? vm(vm).disk().unwrittenBytes() : known.unwrittenBytes();
            }
            return Math.max(0, free);
        });
    }

    @Override
    public Set<VmId> stored() {
        return Set.copyOf(explain("list the disks in " + host.directory(), host::vmsStored));
    }

    @Override
    public long setMemoryLimit(VmId vm, long bytes) {
        return explain(
                "set the memory limit of " + vm, () -> live(vm, requireUp(vm)).setMemoryLimit(bytes));
    }

    @Override
    public Optional<KilledProcess> killLargest(VmId vm) {
        return explain(
                "free memory in " + vm,
                () -> vm(vm).guest().kind() == Isolation.QEMU
                        ? Optional.empty()
                        : new Killer(partition.cgroups(), requireUp(vm)).killLargest());
    }

    @Override
    public long setDiskLimit(VmId vm, long bytes) {
        return explain(
                "set the disk limit of " + vm, () -> live(vm, requireUp(vm)).setDiskLimit(bytes));
    }

    @Override
    public void setCpuWeight(VmId vm, int weight) {
        perform("set the CPU weight of " + vm, () -> {
            if (weight < MIN_CPU_WEIGHT || weight > MAX_CPU_WEIGHT) {
                throw new IOException(weight + " is not from " + MIN_CPU_WEIGHT + " to " + MAX_CPU_WEIGHT);
            }
            vm(vm).controls(requireUp(vm)).setCpuWeight(weight);
        });
    }

    @Override
    public boolean hurryCpuWeight(VmId vm, int weight) {
        LiveVm known = live.get(vm);
        return known != null && weight >= MIN_CPU_WEIGHT && weight <= MAX_CPU_WEIGHT && known.trySetCpuWeight(weight);
    }

    @Override
    public void setFrozen(VmId vm, boolean frozen) {
        perform(
                (frozen ? "freeze " : "thaw ") + vm,
                () -> vm(vm).controls(requireUp(vm)).setFrozen(frozen));
    }

    @Override
    public SshAccess ssh(VmId vm) {
        return explain("reach " + vm, () -> {
            Boot boot = requireUp(vm);
            Path socket = vm(vm).guest().door().socket().orElseThrow(() -> new IOException("it is not running"));
            return new SshAccess(socket, boot.hostKey());
        });
    }

    @Override
    public void close() {
        closed = true;
        live.keySet().forEach(this::forget);
        drivers.close();
        perform("let go of " + host.directory(), lock::close);
    }

    private Vm vm(VmId vm) {
        if (closed) {
            throw new HypervisorException("The hypervisor for " + host.directory() + " has been closed");
        }
        return new Vm(host, partition, drivers, vm);
    }

    private LiveVm live(VmId vm, Boot boot) throws IOException {
        LiveVm known = live.get(vm);
        if (known != null && known.boot().equals(boot)) {
            return known;
        }
        LiveVm fresh = vm(vm).watch(boot, Background::run);
        return live.merge(vm, fresh, (other, mine) -> {
            if (other.boot().equals(boot)) {
                return other;
            }
            other.close();
            return mine;
        });
    }

    private void forget(VmId vm) {
        Optional.ofNullable(live.remove(vm)).ifPresent(LiveVm::close);
    }

    private Boot requireUp(VmId vm) throws IOException {
        return vm(vm).current().orElseThrow(() -> new IOException("it is not running"));
    }

    private static void perform(String what, Action action) {
        explain(what, () -> {
            action.run();
            return true;
        });
    }

    private static <T> T explain(String what, Query<T> query) {
        try {
            return query.run();
        } catch (FileSystemException e) {
            // For the commonest failures the message is a bare path, and only the class says what went wrong.
            String kind = e.getReason() == null ? " (" + e.getClass().getSimpleName() + ")" : "";
            throw new HypervisorException("Cannot " + what + ": " + e.getMessage() + kind, e);
        } catch (IOException | UncheckedIOException e) {
            throw new HypervisorException("Cannot " + what + ": " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new HypervisorException("Cannot " + what + ": libvirt's library does not load: " + e, e);
        }
    }
}
