package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.ECHO;
import static tycoon.service.TestMarket.RANDOM;
import static tycoon.service.TestMarket.refusalOf;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Tunnel;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.TlsKey;
import tycoon.service.TestMarket.Note;

@Timeout(60)
class ServerTest {
    private static final Operation<Note, Envelope> DIG =
            new Operation<>("/v1/dig", Note.class, Envelope.class, Operation.ANYONE);

    private final TestMarket market = new TestMarket();
    private final TlsKey key = TlsKey.fromPem(TlsKey.generatePem(RANDOM));
    private final Caller alice = new Caller(market.identity("alice", Role.USER), new Https(), CLOCK, RANDOM);
    private final Server server = Server.listen(Listen.loopback(0), key);
    private final Peer peer = new Peer(TestMarket.SERVICE, server.endpoint());

    @TempDir
    Path directory;

    @BeforeEach
    void serve() {
        server.serve(market.echoRoutes()
                .addTunnel(
                        DIG,
                        call -> CompletableFuture.completedFuture(new Passage(
                                alice.identity().certificate(),
                                directory.resolve(call.body().text())))));
    }

    @Test
    void anAnswerMayTakeLongerThanAHandshakeMay() {
        Operation<Note, Note> slow = new Operation<>("/v1/slow", Note.class, Note.class, Operation.ANYONE);
        server.serve(market.echoRoutes()
                .add(slow, call -> new CompletableFuture<Note>().completeOnTimeout(call.body(), 5, TimeUnit.SECONDS)));

        assertThat(alice.call(peer, slow, new Note("late"))).isEqualTo(new Note("late"));
    }

    @Test
    @Timeout(30)
    void aServerThatNeverShakesHandsIsSoonUnreachable() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Peer stopped = new Peer(TestMarket.SERVICE, new Endpoint(Listen.LOOPBACK, mute.getLocalPort(), key.pin()));

            assertThat(TestMarket.refusalOf(() -> alice.call(stopped, TestMarket.ECHO, new Note("")))
                            .code())
                    .isEqualTo(ErrorCode.UNREACHABLE);
        }
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void answersOverPinnedTls() {
        assertThat(alice.call(peer, ECHO, new Note("héllo"))).isEqualTo(new Note("alice: héllo"));
    }

    @Test
    void isNotTakenForAServerWithAnotherKey() {
        Peer other = new Peer(
                peer.name(), new Endpoint(Listen.LOOPBACK, peer.endpoint().port(), Digest.ZERO));
        assertThat(refusalOf(() -> alice.call(other, ECHO, new Note(""))).cause())
                .contains("another TLS key");
    }

    @Test
    void refusesAnOversizedBodyAndServesOn() {
        assertThat(refusalOf(() -> alice.call(peer, ECHO, new Note("x".repeat(4_000_000))))
                        .code())
                .isEqualTo(ErrorCode.TOO_LARGE);
        assertThat(alice.call(peer, ECHO, new Note("hi")).text()).isEqualTo("alice: hi");
    }

    @Test
    void namesAnUnknownRouteAndAnEmptyBody() {
        assertThat(refusalOf(() -> new Https().post(peer, "/v1/none", new byte[1]))
                        .code())
                .isEqualTo(ErrorCode.NOT_FOUND);
        assertThat(refusalOf(() -> new Https().post(peer, ECHO.path(), new byte[0]))
                        .code())
                .isEqualTo(ErrorCode.INVALID_REQUEST);
    }

    @Test
    void namesAPortInUse() {
        int port = peer.endpoint().port();
        assertThat(refusalOf(() -> Server.listen(Listen.loopback(port), key)).cause())
                .contains("port " + port, "in use");
    }

    @Test
    void tunnelsBothWaysUntilEitherEndCloses() throws IOException {
        try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            listener.bind(UnixDomainSocketAddress.of(directory.resolve("door")));
            try (Tunnel tunnel = Tunnel.open(peer, DIG.path(), alice.sign(peer, DIG, new Note("door")))) {
                assertThat(tunnel.answer()).isEqualTo(alice.identity().certificate());
                try (SocketChannel far = listener.accept()) {
                    tunnel.socket().getOutputStream().write("ping".getBytes(UTF_8));
                    assertThat(Channels.newInputStream(far).readNBytes(4))
                            .asString()
                            .isEqualTo("ping");
                    far.write(ByteBuffer.wrap("pong".getBytes(UTF_8)));
                }
                assertThat(tunnel.socket().getInputStream().readAllBytes())
                        .asString()
                        .isEqualTo("pong");
            }
            Tunnel.open(peer, DIG.path(), alice.sign(peer, DIG, new Note("door")))
                    .close();
            try (SocketChannel far = listener.accept()) {
                assertThat(far.read(ByteBuffer.allocate(1))).isEqualTo(-1);
            }
        }
    }

    @Test
    void refusesATunnelToNowhere() {
        assertThat(refusalOf(() -> Tunnel.open(peer, DIG.path(), alice.sign(peer, DIG, new Note("none"))))
                        .code())
                .isEqualTo(ErrorCode.UNAVAILABLE);
    }
}
