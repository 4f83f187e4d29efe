package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/**
 * The directory in which a VM puts its ssh socket and its boot log. The tenant can put anything else there at any
 * moment, so the host never opens a name in it. It makes a hard link, which follows nothing, into a directory of its
 * own, and looks at what it caught there, where the tenant cannot swap it.
 */
record Door(Path tenantSide, Path hostSide) {
    private static final String SOCKET = "ssh.sock";
    private static final String GREETING = "SSH-";
    private static final int TYPE_BITS = 0170000;
    private static final int SOCKET_TYPE = 0140000;
    private static final int FILE_TYPE = 0100000;
    private static final int MAX_LOG_BYTES = 500;

    /** The host's name for the newest socket that the VM has put up, if it ever has. */
    Optional<Path> socket() throws IOException {
        return pin(SOCKET, SOCKET_TYPE);
    }

    /** Whether an ssh server greets a caller within the given time. */
    boolean answers(Duration timeout) throws IOException {
        Optional<Path> socket = socket();
        if (socket.isEmpty()) {
            return false;
        }
        try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            channel.configureBlocking(false);
            channel.connect(UnixDomainSocketAddress.of(socket.get()));
            ByteBuffer heard = ByteBuffer.allocate(GREETING.length());
            Poll.until(timeout, () -> channel.finishConnect() && (channel.read(heard) < 0 || !heard.hasRemaining()));
            return new String(heard.array(), UTF_8).equals(GREETING);
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    /** The start of what init and the ssh listener complained of, made safe to print. */
    String bootLog() throws IOException {
        Optional<Path> log = pin("boot.log", FILE_TYPE);
        if (log.isEmpty()) {
            return "";
        }
        try (InputStream in = Files.newInputStream(log.get())) {
            return new String(in.readNBytes(MAX_LOG_BYTES), UTF_8)
                    .replaceAll("[^ -~]+", " ")
                    .strip();
        }
    }

    private Optional<Path> pin(String name, int type) throws IOException {
        Path pinned = hostSide.resolve(name);
        Path caught = hostSide.resolve(name + "." + UUID.randomUUID());
        try {
            Files.createLink(caught, tenantSide.resolve(name));
            if ((HostFiles.number(caught, "mode") & TYPE_BITS) == type) {
                Files.move(caught, pinned, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException nothingToLink) {
            // The name is gone or is a directory, or the tenant has left no room. An earlier catch may still serve.
        } finally {
            Files.deleteIfExists(caught);
        }
        return Files.exists(pinned) ? Optional.of(pinned) : Optional.empty();
    }
}
