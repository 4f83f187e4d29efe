package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

final class MountTest {
    @Test
    void readsPointTypeAndOptions() {
        assertThat(Mount.parse("cgroup /sys/fs/cgroup/cpu,cpuacct cgroup rw,cpu,cpuacct 0 0\n"))
                .containsExactly(
                        new Mount(Path.of("/sys/fs/cgroup/cpu,cpuacct"), "cgroup", Set.of("rw", "cpu", "cpuacct")));
    }

    @Test
    void leavesOutShortLinesAndPointsThatAreNotAscii() {
        assertThat(Mount.parse("\nshort line\nx /caf\\351 ext4 rw 0 0\nx /nul\\000 ext4 rw 0 0\n"))
                .isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void undoesTheKernelsEscapes(@ForAll @Chars({'a', '0', '4', ' ', '\t', '\n', '\\', '$'}) String name) {
        String escaped = name.replace("\\", "\\134")
                .replace(" ", "\\040")
                .replace("\t", "\\011")
                .replace("\n", "\\012");

        assertThat(Mount.parse("x /" + escaped + " tmpfs rw 0 0"))
                .extracting(Mount::point)
                .containsExactly(Path.of("/" + name));
    }
}
