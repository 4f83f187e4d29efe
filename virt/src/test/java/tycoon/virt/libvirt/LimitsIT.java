package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.virt.libvirt.Rig.MIB;
import static tycoon.virt.libvirt.Rig.ONE;
import static tycoon.virt.libvirt.Rig.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.HostLimits;
import tycoon.virt.Hypervisor;
import tycoon.virt.Isolation;
import tycoon.virt.KilledProcess;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** Limits on memory and disk that move while a VM runs. */
@Timeout(180)
final class LimitsIT {
    private final Rig rig;
    private final LibvirtHypervisor hypervisor;

    LimitsIT(@TempDir Path scratch) throws IOException {
        rig = new Rig(scratch);
        hypervisor = rig.hypervisor;
    }

    @AfterEach
    void shutDown() {
        rig.close();
    }

    @Test
    void makesAProcessWaitForMemoryAndNeverLowersBelowUse() throws Exception {
        rig.boot(ONE);
        rig.hog(ONE, 64);
        patiently().until(() -> memory().stalled());
        assertThat(memory().limitBytes()).isEqualTo(32 * MIB);

        assertThat(hypervisor.setMemoryLimit(ONE, 1024 * MIB)).isEqualTo(256 * MIB);
        patiently().untilAsserted(() -> rig.ssh(ONE, "test -e fed"));
        assertThat(memory().stalled()).isFalse();
        assertThat(hypervisor.setMemoryLimit(ONE, 16 * MIB)).isBetween(64 * MIB, 96 * MIB);

        hypervisor.setMemoryLimit(ONE, 128 * MIB);
        long pid = Long.parseLong(rig.ssh(ONE, "pgrep -x perl"));
        KilledProcess killed = hypervisor.killLargest(ONE).orElseThrow();
        assertThat(killed)
                .extracting(KilledProcess::pid, KilledProcess::command)
                .containsExactly(pid, "perl");
        assertThat(killed.memoryBytes()).isGreaterThan(60 * MIB);
        assertThat(memory().usedBytes()).isLessThan(16 * MIB);
    }

    @Test
    void adoptsAVmThatUsesMoreThanTheHostNowHas() throws Exception {
        rig.boot(ONE);
        hypervisor.setMemoryLimit(ONE, 200 * MIB);
        rig.hog(ONE, 100);
        patiently().untilAsserted(() -> rig.ssh(ONE, "test -e fed"));
        hypervisor.close();

        try (LibvirtHypervisor smaller = LibvirtHypervisor.open(
                rig.host.directory(),
                new HostLimits(Rig.LIMITS.cpus(), 64 * MIB, NetworkPolicy.OFF, Set.of(Isolation.LXC)))) {
            assertThat(smaller.read(ONE).orElseThrow().memory().usedBytes()).isGreaterThan(100 * MIB);
        }
    }

    @Test
    void killsInAndShutsDownAVmOfTheLeastWeightBesideABusyOne() throws Exception {
        rig.boot(ONE);
        rig.boot(Rig.TWO);
        hypervisor.setMemoryLimit(ONE, 250 * MIB);
        rig.hog(ONE, 200);
        patiently().untilAsserted(() -> rig.ssh(ONE, "test -e fed"));
        rig.ssh(Rig.TWO, "timeout 100 sha256sum /dev/zero >/dev/null 2>&1 &");
        hypervisor.setCpuWeight(Rig.TWO, Hypervisor.MAX_CPU_WEIGHT);
        hypervisor.setCpuWeight(ONE, Hypervisor.MIN_CPU_WEIGHT);
        hypervisor.setFrozen(ONE, true);

        assertThat(hypervisor.killLargest(ONE)).map(KilledProcess::command).contains("perl");
        assertThat(rig.read(ONE).cpuWeight()).isEqualTo(Hypervisor.MIN_CPU_WEIGHT);
    }

    @Test
    void killsInAndDeletesAVmThatIsStalledAndFrozen() throws Exception {
        rig.boot(ONE);
        rig.hog(ONE, 64);
        patiently().until(() -> memory().stalled());
        hypervisor.setFrozen(ONE, true);
        assertThat(hypervisor.killLargest(ONE)).map(KilledProcess::command).contains("perl");
        assertThat(rig.read(ONE).frozen()).isTrue();

        hypervisor.setFrozen(ONE, false);
        rig.hog(ONE, 16);
        patiently().untilAsserted(() -> rig.ssh(ONE, "test -e fed"));
        hypervisor.setFrozen(ONE, true);
        assertThat(hypervisor.killLargest(ONE)).map(KilledProcess::command).contains("perl");

        hypervisor.setFrozen(ONE, false);
        rig.hog(ONE, 64);
        patiently().until(() -> memory().stalled());
        assertThat(hypervisor.stored()).containsExactly(ONE);
        hypervisor.delete(ONE);
        assertThat(hypervisor.stored()).isEmpty();
    }

    @Test
    void countsATmpfsButNotTheCache() throws Exception {
        rig.boot(ONE);
        hypervisor.setDiskLimit(ONE, 200 * MIB);
        rig.ssh(ONE, "head -c 150M /dev/zero >big && cat big >/dev/null");
        assertThat(memory().usedBytes()).isLessThan(12 * MIB);
        assertThat(memory().stalled()).isFalse();

        hypervisor.setMemoryLimit(ONE, 128 * MIB);
        rig.ssh(ONE, "rm big; mkdir many; cd many; seq 20000 | xargs touch; sync -f .");
        patiently().until(() -> memory().usedBytes() < 12 * MIB);

        rig.ssh(ONE, "head -c 40M /dev/zero >/dev/shm/held");
        assertThat(memory().usedBytes()).isGreaterThan(40 * MIB);
        assertThat(hypervisor.killLargest(ONE)).isEmpty();
    }

    @Test
    void movesTheLimitOfALargeDiskBothWays() throws Exception {
        rig.boot(ONE, Optional.empty(), new VmSpec.Allowance(32 * MIB, 64L << 30));
        assertThat(rig.ssh(ONE, "head -c 40M /dev/zero >a || true")).contains("No space left");
        assertThat(disk().usedBytes()).isBetween(30 * MIB, 33 * MIB);

        assertThat(hypervisor.setDiskLimit(ONE, 64L << 30)).isEqualTo(64L << 30);
        rig.ssh(ONE, "head -c 40M /dev/zero >a");
        assertThat(hypervisor.setDiskLimit(ONE, 16 * MIB)).isBetween(40 * MIB, 44 * MIB);
        assertThat(rig.ssh(ONE, "head -c 1M /dev/zero >b || stat -c %s a")).contains("No space left", "41943040");

        rig.ssh(ONE, "rm a b");
        patiently().until(() -> disk().limitBytes() == 16 * MIB && availableBytes() <= 16 * MIB);
    }

    @Test
    void keepsTheImageAsSmallAsTheUse() throws Exception {
        rig.boot(ONE, Optional.empty(), new VmSpec.Allowance(32 * MIB, 16L << 30));
        hypervisor.setMemoryLimit(ONE, 128 * MIB);
        rig.ssh(ONE, "for i in 1 2 3; do head -c 24M /dev/zero >a && sync a && rm a || exit; done; sync -f .");
        patiently().until(() -> imageBytes() < 20 * MIB && disk().usedBytes() < 2 * MIB);

        rig.ssh(ONE, "seq 50000 | xargs touch; sync -f .");
        assertThat(disk().usedBytes()).isGreaterThan(imageBytes() - 20 * MIB).isGreaterThan(3 * MIB);
        patiently().until(() -> disk().usedBytes() + availableBytes() <= 33 * MIB);
        assertThat(hypervisor.freeDiskBytes()).isPositive();
    }

    @Test
    void growsADiskWhoseMostHasRisen() throws Exception {
        rig.boot(ONE);
        rig.ssh(ONE, "echo kept >file");
        hypervisor.stop(ONE);

        rig.boot(ONE, Optional.empty(), new VmSpec.Allowance(8L << 30, 8L << 30));
        assertThat(rig.ssh(ONE, "cat file")).isEqualTo("kept");
        assertThat(availableBytes()).isBetween((8L << 30) - 2 * MIB, 8L << 30);
        assertThat(imageBytes()).isLessThan(20 * MIB);
    }

    @Test
    void countsRunnableThreads() throws Exception {
        rig.boot(ONE);
        Duration outside = hypervisor.outsideCpuTime();
        rig.ssh(ONE, "for i in 1 2 3; do timeout 60 sh -c 'while :; do :; done' >/dev/null 2>&1 & done");
        patiently().until(() -> hypervisor.runnableThreads(ONE) == 3);
        patiently().until(() -> hypervisor.outsideCpuTime().compareTo(outside) > 0);
    }

    private VmReading.Memory memory() {
        return rig.read(ONE).memory();
    }

    private VmReading.Space disk() {
        return rig.read(ONE).disk();
    }

    private long imageBytes() throws IOException {
        return Libc.allocatedBytes(rig.host.image(ONE));
    }

    private long availableBytes() throws Exception {
        return Long.parseLong(rig.ssh(ONE, "df -B1 --output=avail / | tail -n 1"));
    }
}
