package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RelayTest {
    @Test
    @Timeout(60)
    void everyByteArrivesBothWaysAndTheEndIsPassedOn() throws IOException {
        byte[] data = new byte[1 << 20];
        new Random(1).nextBytes(data);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket host = new ServerSocket(0, 1, loopback);
                ServerSocket door = new ServerSocket(0, 1, loopback);
                Socket tunnel = new Socket(loopback, host.getLocalPort());
                Socket ssh = new Socket(loopback, door.getLocalPort())) {
            Parallel.daemon(() -> Relay.serveOnce(door, tunnel)).start();
            Parallel.daemon(() -> echoAtTheEnd(host)).start();
            ssh.getOutputStream().write(data);
            ssh.shutdownOutput();
            assertThat(ssh.getInputStream().readAllBytes()).isEqualTo(data);
            assertThat(door.isClosed()).isTrue();
        }
    }

    private static void echoAtTheEnd(ServerSocket host) {
        try (Socket vm = host.accept()) {
            vm.getOutputStream().write(vm.getInputStream().readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
