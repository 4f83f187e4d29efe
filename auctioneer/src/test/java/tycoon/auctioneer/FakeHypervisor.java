package tycoon.auctioneer;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import tycoon.security.SshKey;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.KilledProcess;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** VMs that divide a host's cores by their weights, exactly, as far as each wants them. */
final class FakeHypervisor implements Hypervisor {
    static final String HOST_KEY =
            SshKey.generate(new SecureRandom()).publicKey().toString();

    static final class Vm {
        String run = UUID.randomUUID().toString();
        double wantedCores;
        long cpuNanos;
        long wantedBytes;
        long memoryBytes;
        long memoryLimit;
        long diskLimit;
        boolean inTmpfs;
        double favour = 1;
        VmSpec spec;
        long diskBytes;
        int weight = 1024;
        int toldWeight;
        boolean frozen;

        double pull() {
            return weight * favour;
        }

        /** Takes what it wants, as far as its limit lets it. */
        VmReading.Memory memory() {
            memoryBytes = Math.min(wantedBytes, memoryLimit);
            return new VmReading.Memory(memoryBytes, 0, memoryLimit, wantedBytes > memoryLimit);
        }
    }

    final Map<VmId, Vm> up = new ConcurrentHashMap<>();
    final Set<VmId> disks = ConcurrentHashMap.newKeySet();
    volatile Runnable beforeStart = () -> {};

    volatile double outsideCores;
    volatile long freeDiskBytes = 1L << 40;

    private final double cores;
    private long outsideNanos;
    private long idleNanos;

    FakeHypervisor(double cores) {
        this.cores = cores;
    }

    Vm vm(long number) {
        return up.get(new VmId(number));
    }

    synchronized void run(Duration time) {
        List<Vm> hungry =
                new ArrayList<>(up.values().stream().filter(vm -> !vm.frozen).toList());
        hungry.sort(Comparator.comparingDouble(vm -> vm.wantedCores / vm.pull()));
        double left = cores;
        double weights = hungry.stream().mapToDouble(Vm::pull).sum();
        for (Vm vm : hungry) {
            double got = Math.min(vm.wantedCores, left * vm.pull() / weights);
            vm.cpuNanos += Math.round(got * time.toNanos());
            left -= got;
            weights -= vm.pull();
        }
        idleNanos += Math.round(left * time.toNanos());
        outsideNanos += Math.round(outsideCores * time.toNanos());
    }

    @Override
    public void start(VmSpec spec) {
        disks.add(spec.id());
        beforeStart.run();
        Vm vm = new Vm();
        vm.spec = spec;
        vm.memoryLimit = spec.memory().initialBytes();
        vm.diskLimit = spec.disk().initialBytes();
        up.putIfAbsent(spec.id(), vm);
    }

    @Override
    public void stop(VmId vm) {
        up.remove(vm);
    }

    @Override
    public void delete(VmId vm) {
        stop(vm);
        disks.remove(vm);
    }

    @Override
    public synchronized Optional<VmReading> read(VmId id) {
        return Optional.ofNullable(up.get(id))
                .map(vm -> new VmReading(
                        vm.run,
                        Duration.ofNanos(vm.cpuNanos),
                        vm.memory(),
                        new VmReading.Space(vm.diskBytes, vm.diskLimit),
                        vm.weight,
                        vm.frozen));
    }

    @Override
    public synchronized Duration idleCpuTime() {
        return Duration.ofNanos(idleNanos);
    }

    @Override
    public synchronized void setCpuWeight(VmId vm, int weight) {
        hurryCpuWeight(vm, weight);
        running(vm).toldWeight = weight;
    }

    @Override
    public synchronized boolean hurryCpuWeight(VmId vm, int weight) {
        if (weight < MIN_CPU_WEIGHT || weight > MAX_CPU_WEIGHT) {
            throw new AssertionError("no cgroup takes the weight " + weight);
        }
        running(vm).weight = weight;
        return true;
    }

    @Override
    public synchronized void setFrozen(VmId vm, boolean frozen) {
        running(vm).frozen = frozen;
    }

    @Override
    public synchronized Duration outsideCpuTime() {
        return Duration.ofNanos(outsideNanos);
    }

    @Override
    public int runnableThreads(VmId vm) {
        return (int) Math.ceil(running(vm).wantedCores);
    }

    @Override
    public long freeDiskBytes() {
        return freeDiskBytes;
    }

    @Override
    public Set<VmId> stored() {
        return Set.copyOf(disks);
    }

    @Override
    public synchronized long setMemoryLimit(VmId id, long bytes) {
        Vm vm = running(id);
        vm.memoryLimit = Math.max(bytes, vm.memory().usedBytes());
        return vm.memoryLimit;
    }

    @Override
    public synchronized Optional<KilledProcess> killLargest(VmId id) {
        Vm vm = running(id);
        if (vm.inTmpfs) {
            return Optional.empty();
        }
        vm.wantedBytes = 0;
        return Optional.of(new KilledProcess(9, "hog\u001b[2J", vm.memoryBytes));
    }

    @Override
    public synchronized long setDiskLimit(VmId id, long bytes) {
        Vm vm = running(id);
        vm.diskLimit = Math.max(bytes, vm.diskBytes);
        return vm.diskLimit;
    }

    private Vm running(VmId id) {
        return Optional.ofNullable(up.get(id)).orElseThrow(() -> new HypervisorException(id + " is not up"));
    }

    @Override
    public SshAccess ssh(VmId vm) {
        return new SshAccess(Path.of("nowhere"), HOST_KEY);
    }

    @Override
    public void close() {}
}
