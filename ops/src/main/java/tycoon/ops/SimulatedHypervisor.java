package tycoon.ops;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.KilledProcess;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** VMs that exist only as their settings, run nothing and take no ssh. It lets a real auctioneer run without root. */
public final class SimulatedHypervisor implements Hypervisor {
    private record Vm(long memoryLimit, long diskLimit, int cpuWeight, boolean frozen) {}

    private final Map<VmId, Vm> up = new ConcurrentHashMap<>();
    private final Set<VmId> stored = ConcurrentHashMap.newKeySet();

    @Override
    public void start(VmSpec spec) {
        stored.add(spec.id());
        up.putIfAbsent(
                spec.id(), new Vm(spec.memory().initialBytes(), spec.disk().initialBytes(), MIN_CPU_WEIGHT, false));
    }

    @Override
    public void stop(VmId vm) {
        up.remove(vm);
    }

    @Override
    public void delete(VmId vm) {
        stop(vm);
        stored.remove(vm);
    }

    @Override
    public Optional<VmReading> read(VmId id) {
        return Optional.ofNullable(up.get(id))
                .map(vm -> new VmReading(
                        id.toString(),
                        Duration.ZERO,
                        new VmReading.Memory(0, 0, vm.memoryLimit(), false),
                        new VmReading.Space(0, vm.diskLimit()),
                        vm.cpuWeight(),
                        vm.frozen()));
    }

    @Override
    public Duration idleCpuTime() {
        return Duration.ZERO;
    }

    @Override
    public Duration outsideCpuTime() {
        return Duration.ZERO;
    }

    @Override
    public int runnableThreads(VmId vm) {
        return 0;
    }

    @Override
    public long freeDiskBytes() {
        return 1L << 50;
    }

    @Override
    public Set<VmId> stored() {
        return Set.copyOf(stored);
    }

    @Override
    public long setMemoryLimit(VmId id, long bytes) {
        up.computeIfPresent(id, (key, vm) -> new Vm(bytes, vm.diskLimit(), vm.cpuWeight(), vm.frozen()));
        return bytes;
    }

    @Override
    public Optional<KilledProcess> killLargest(VmId vm) {
        return Optional.empty();
    }

    @Override
    public long setDiskLimit(VmId id, long bytes) {
        up.computeIfPresent(id, (key, vm) -> new Vm(vm.memoryLimit(), bytes, vm.cpuWeight(), vm.frozen()));
        return bytes;
    }

    @Override
    public void setCpuWeight(VmId id, int weight) {
        up.computeIfPresent(id, (key, vm) -> new Vm(vm.memoryLimit(), vm.diskLimit(), weight, vm.frozen()));
    }

    @Override
    public void setFrozen(VmId id, boolean frozen) {
        up.computeIfPresent(id, (key, vm) -> new Vm(vm.memoryLimit(), vm.diskLimit(), vm.cpuWeight(), frozen));
    }

    @Override
    public SshAccess ssh(VmId vm) {
        throw new HypervisorException("A simulated VM has no ssh server");
    }

    @Override
    public void close() {
        up.clear();
    }
}
