package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
final class DoorTest {
    private final Path scratch;
    private final Path offered;
    private final Door door;

    DoorTest(@TempDir Path scratch) throws IOException {
        this.scratch = scratch;
        this.door =
                new Door(Files.createDirectory(scratch.resolve("in")), Files.createDirectory(scratch.resolve("out")));
        this.offered = door.tenantSide().resolve("ssh.sock");
    }

    @Test
    void keepsLeadingToTheVmsSocketWhenALinkTakesItsPlace() throws IOException {
        Object own = identity(socketAt(offered));
        Path pinned = door.socket().orElseThrow();
        Files.delete(offered);
        Files.createSymbolicLink(offered, socketAt(scratch.resolve("other")));

        assertThat(door.socket()).contains(pinned);
        assertThat(identity(pinned)).isEqualTo(own);
        assertThat(HostFiles.list(door.hostSide())).containsExactly(pinned);
    }

    @Test
    void takesNothingButASocket() throws IOException {
        Files.createSymbolicLink(offered, socketAt(scratch.resolve("other")));
        assertThat(door.socket()).isEmpty();
        Files.delete(offered);
        Files.createDirectory(offered);
        assertThat(door.socket()).isEmpty();
    }

    @Test
    void readsNoLogThroughALink() throws IOException {
        Files.createSymbolicLink(
                door.tenantSide().resolve("boot.log"), Files.writeString(scratch.resolve("other"), "text"));

        assertThat(door.bootLog()).isEmpty();
    }

    @Test
    void makesTheLogShortAndSafeToPrint() throws IOException {
        Files.writeString(door.tenantSide().resolve("boot.log"), "no\033[2J\r\nroom" + "!".repeat(9000));

        assertThat(door.bootLog()).startsWith("no [2J room!").hasSizeLessThanOrEqualTo(500);
    }

    private static Path socketAt(Path path) throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(path));
        }
        return path;
    }

    private static Object identity(Path path) throws IOException {
        return Files.getAttribute(path, "unix:ino", LinkOption.NOFOLLOW_LINKS);
    }
}
