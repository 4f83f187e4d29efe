package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.VmId;

final class HostTest {
    @Test
    void isTheSameByAnyPathAndAfterItsDirectoryIsGone(@TempDir Path scratch) throws IOException {
        Path directory = Files.createDirectory(scratch.resolve("host"));
        Path link = Files.createSymbolicLink(scratch.resolve("link"), scratch);
        Host host = Host.at(directory);

        assertThat(Host.at(link.resolve("host/../host"))).isEqualTo(host);
        Files.delete(directory);
        assertThat(Host.at(link.resolve("host"))).isEqualTo(host);
        assertThat(Host.at(scratch.resolve("other")).id()).isNotEqualTo(host.id());
    }

    @Test
    void keepsItsDirectoryOutOfNamesAndSocketPaths(@TempDir Path scratch) throws IOException {
        Host host = Host.at(scratch.resolve("a 'b' ".repeat(40)));

        assertThat(host.domain(new VmId(3))).matches("tycoon-[0-9a-f]{12}-vm3");
        assertThat(host.run(new VmId(3)).toString()).matches("/run/tycoon/[0-9a-f]{12}/vm3");
    }
}
