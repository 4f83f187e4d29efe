package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.VmReading;

final class MemoryGroupTest {
    private static final long MIB = 1L << 20;

    private final Path group;

    MemoryGroupTest(@TempDir Path group) {
        this.group = group;
    }

    @Test
    void doesNotCallAWaitForCacheAStall() throws IOException {
        write("memory.usage_in_bytes", 32 * MIB);
        write("memory.limit_in_bytes", 32 * MIB);
        write("memory.kmem.usage_in_bytes", 3 * MIB);
        write("memory.stat", "total_active_file 0\ntotal_inactive_file " + 24 * MIB);
        write("memory.oom_control", "oom_kill_disable 1\nunder_oom 1");

        assertThat(new MemoryGroupV1(group, KernelFiles.AFRESH).read())
                .isEqualTo(
                        new MemoryGroup.State(new VmReading.Memory(7 * MIB, 25 * MIB, 32 * MIB, false), 2 * MIB, true));
    }

    @Test
    void lowersVersionTwoOnlyToItsUseAndKeepsTheBackstopAbove() throws IOException {
        MemoryGroup memory = versionTwo(100, 20, 200);

        assertThat(memory.read().memory()).isEqualTo(new VmReading.Memory(60 * MIB, 40 * MIB, 200 * MIB, false));
        assertThat(memory.setLimit(16 * MIB)).isEqualTo(61 * MIB);
        assertThat(KernelFiles.AFRESH.number(group.resolve("memory.max"))).isEqualTo(164 * MIB);
    }

    @Test
    void givesNoHigherLimitForCreepingPastOne() throws IOException {
        MemoryGroup memory = versionTwo(110, 0, 100);

        assertThat(memory.read().memory().stalled()).isTrue();
        assertThat(memory.setLimit(100 * MIB)).isEqualTo(100 * MIB);
    }

    private MemoryGroup versionTwo(long total, long filesAndSlabEach, long high) throws IOException {
        long each = filesAndSlabEach * MIB;
        write("memory.current", total * MIB);
        write("memory.stat", "active_file 0\ninactive_file " + each + "\nslab_reclaimable " + each);
        write("memory.high", high * MIB);
        write("memory.max", "max");
        return new MemoryGroupV2(group, 0, KernelFiles.AFRESH);
    }

    private void write(String name, Object value) throws IOException {
        Files.writeString(group.resolve(name), value + "\n");
    }
}
