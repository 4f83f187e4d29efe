package tycoon.virt.libvirt;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tycoon.virt.Hypervisor;
import tycoon.virt.KilledProcess;

/** Ends the largest of a tenant's processes. */
record Killer(Cgroups cgroups, Boot boot) {
    /** More than a shell or an ssh session holds. */
    private static final long WORTH_KILLING_BYTES = 4L << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    Optional<KilledProcess> killLargest() throws IOException {
        Resident init = Resident.of(boot.init().pid()).orElseThrow(() -> new IOException("it is not running"));
        List<Resident> residents = members().stream()
                .filter(pid -> !Network.isRelay(pid))
                .flatMap(pid -> Resident.of(pid).stream())
                .toList();
        for (Resident victim : candidates(init, residents)) {
            // A handle is bound to a start time, so it cannot hit a process that takes the number after this check.
            Optional<ProcessHandle> handle = ProcessHandle.of(victim.pid());
            if (handle.isPresent()
                    && members().contains(victim.pid())
                    && handle.get().destroyForcibly()) {
                awaitEnd(victim.pid());
                return Optional.of(
                        new KilledProcess(victim.pids().get(init.pids().size() - 1), victim.name(), victim.bytes()));
            }
        }
        return Optional.empty();
    }

    /** Largest first. libvirt's process shares the group, but is outside the VM's namespace. */
    static List<Resident> candidates(Resident init, List<Resident> residents) {
        int depth = init.pids().size();
        List<Resident> inside = residents.stream()
                .filter(process -> process.pids().size() >= depth && process.pid() != init.pid())
                .toList();
        // Only one is spared, since any orphan can take the listener's name.
        Optional<Resident> listener = inside.stream()
                .filter(process ->
                        process.parent() == init.pid() && process.name().equals("socat"))
                .min(Comparator.comparingLong(Resident::bytes));
        return inside.stream()
                .filter(process -> process.bytes() >= WORTH_KILLING_BYTES && !listener.equals(Optional.of(process)))
                .sorted(Comparator.comparingLong(Resident::bytes).reversed())
                .toList();
    }

    /** A process gives up its memory before it leaves its group. That takes CPU, of which its VM may have almost none. */
    private void awaitEnd(long pid) throws IOException {
        int weight = cgroups.read(boot.group()).cpuWeight();
        try {
            boolean ended = Poll.until(PATIENCE, () -> {
                if (!members().contains(pid)) {
                    return true;
                }
                cgroups.setCpuWeight(boot.group(), Hypervisor.MAX_CPU_WEIGHT);
                cgroups.letDie(boot.group(), pid);
                return false;
            });
            if (!ended) {
                throw new IOException("process " + pid + " was killed, and has not ended");
            }
        } finally {
            cgroups.setCpuWeight(boot.group(), weight);
        }
    }

    private List<Long> members() throws IOException {
        return CgroupFiles.members(cgroups.memory(boot.group()).directory(), "cgroup.procs");
    }
}
