package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.RANDOM;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.json.Json;
import tycoon.security.PinnedTls;
import tycoon.security.TlsKey;
import tycoon.service.TestMarket.Note;

/** Answers that nobody reads do not pile up in the server, which here has the least room for them: 8 MiB. */
@Timeout(60)
class SlowReadersTest {
    private record Order(int length) {}

    private static final Operation<Order, Note> FILL =
            new Operation<>("/v1/fill", Order.class, Note.class, Operation.ANYONE);

    private final TestMarket market = new TestMarket();
    private final Caller alice = new Caller(market.identity("alice", Role.USER), new Https(), CLOCK, RANDOM);
    private final Server server = Server.listen(Listen.loopback(0), TlsKey.fromPem(TlsKey.generatePem(RANDOM)));
    private final Peer peer = new Peer(TestMarket.SERVICE, server.endpoint());

    @BeforeEach
    void serve() {
        server.serve(
                market.echoRoutes()
                        .add(
                                FILL,
                                call -> CompletableFuture.completedFuture(
                                        new Note("x".repeat(call.body().length())))),
                new HeapShares(0));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    /** With a small window, so that the kernel takes little of an answer off the server. */
    private Socket connect() throws IOException {
        Socket plain = new Socket();
        plain.setReceiveBufferSize(64 * 1024);
        plain.connect(new InetSocketAddress(Listen.LOOPBACK, peer.endpoint().port()));
        plain.setSoTimeout(20_000);
        return PinnedTls.sockets(peer.endpoint().pin()).createSocket(plain, Listen.LOOPBACK, plain.getPort(), true);
    }

    private void ask(Socket socket, int length) throws IOException {
        String body = new String(Json.write(alice.sign(peer, FILL, new Order(length))), UTF_8);
        socket.getOutputStream()
                .write(("POST /v1/fill HTTP/1.1\r\nHost: a\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
    }

    @Test
    void theOldestUnreadAnswerMakesRoomForANewOne() throws IOException {
        int length = 7 << 20;
        try (Socket older = connect();
                Socket newer = connect()) {
            for (Socket socket : List.of(older, newer)) {
                ask(socket, length);
                assertThat(socket.getInputStream().read()).isEqualTo('H');
            }
            assertThat(alice.call(peer, FILL, new Order(1))).isEqualTo(new Note("x"));

            assertThat(newer.getInputStream().readNBytes(length).length).isEqualTo(length);
            assertThatIOException()
                    .isThrownBy(() -> older.getInputStream().skipNBytes(length))
                    .isNotInstanceOf(SocketTimeoutException.class);
        }
    }
}
