package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static tycoon.ops.SimulatedMarket.RANDOM;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.bank.Bank;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.RequestId;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.PinnedTls;
import tycoon.security.SigningKey;
import tycoon.service.Listen;

/**
 * A real bank, as a process with a small heap that ends at the first lack of memory. Callers at other loopback addresses
 * go past its limits, and a member is served throughout.
 */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OverloadTest {
    private static final int HEAP_MEBIBYTES = 48;
    /** A little under the limit, which is one for each 512 KiB of heap. */
    private static final int CONNECTIONS_PER_ADDRESS = 88;

    private final List<Socket> sockets = new ArrayList<>();
    private Path log;
    private Process bank;
    private Caller admin;
    private SSLSocketFactory tls;

    @BeforeAll
    void start(@TempDir Path directory) throws IOException {
        log = directory.resolve("log");
        bank = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + HEAP_MEBIBYTES + "m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "serve",
                        "bank",
                        "--dir",
                        directory.resolve("bank").toString(),
                        "--port",
                        "0")
                .redirectError(log.toFile())
                .start();
        assertThat(bank.inputReader(UTF_8).readLine())
                .as(() -> TypedText.read(log))
                .contains("listening");
        Invite invite = Invite.parse(TypedText.read(Bank.adminInvite(directory.resolve("bank"))));
        admin = Caller.of(Identity.join(directory.resolve("admin"), invite, new Https(), Clock.systemUTC(), RANDOM));
        tls = PinnedTls.sockets(invite.bank().pin());
        assertServed();
    }

    @AfterEach
    void hangUp() throws IOException {
        try {
            assertServed();
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
            sockets.clear();
        }
    }

    @AfterAll
    void stop() throws InterruptedException {
        bank.destroyForcibly().waitFor();
    }

    private void assertServed() {
        BankApi.Payment grant = new BankApi.Payment(admin.identity().name(), Credits.of(1), Optional.empty());
        assertThat(new BankClient(admin)
                        .grant(RequestId.random(RANDOM), grant)
                        .unverified()
                        .amount())
                .isEqualTo(grant.amount());
        assertThat(TypedText.read(log)).doesNotContain("OutOf", "ERROR");
    }

    /** From 127.0.0.N. Each test has addresses of its own. */
    private Socket connect(int address) throws IOException {
        Socket plain = new Socket();
        sockets.add(plain);
        plain.setReceiveBufferSize(4096);
        plain.setTcpNoDelay(true);
        plain.setSoTimeout(60_000);
        plain.bind(new InetSocketAddress("127.0.0." + address, 0));
        plain.connect(new InetSocketAddress(
                Listen.LOOPBACK, admin.identity().bank().endpoint().port()));
        SSLSocket socket = (SSLSocket) tls.createSocket(plain, Listen.LOOPBACK, plain.getPort(), true);
        // The garbage collector would close it otherwise.
        sockets.add(socket);
        socket.startHandshake();
        return socket;
    }

    private static byte[] head(Operation<?, ?> operation, long length) {
        return ("POST " + operation.path() + " HTTP/1.1\r\nHost: bank\r\nContent-Length: " + length + "\r\n\r\n")
                .getBytes(UTF_8);
    }

    private static String post(Socket socket, Operation<?, ?> operation, byte[] body) throws IOException {
        byte[] head = head(operation, body.length);
        socket.getOutputStream()
                .write(ByteBuffer.allocate(head.length + body.length)
                        .put(head)
                        .put(body)
                        .array());
        return answer(socket);
    }

    /** The body of the next answer. */
    private static String answer(Socket socket) throws IOException {
        InputStream input = socket.getInputStream();
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = input.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        int length = Integer.parseInt(head.toString().replaceFirst("(?is).*content-length: (\\d+).*", "$1"));
        return new String(input.readNBytes(length), UTF_8);
    }

    private <Q> byte[] signed(Messenger sender, Operation<Q, ?> operation, Q body) {
        return Json.write(sender.sign(admin.identity().bank(), operation, body));
    }

    @Test
    void halfSentBodiesThatComeToMoreThanTheHeapAreRefusedOldestFirst() throws IOException {
        byte[] most = new byte[Limits.MAX_REQUEST_BYTES - 1];

        List<Socket> stalled = new ArrayList<>();
        for (int count = 0; count < 3 * CONNECTIONS_PER_ADDRESS; count++) {
            Socket socket = connect(3 + count % 3);
            socket.getOutputStream().write(head(BankApi.BALANCE, Limits.MAX_REQUEST_BYTES));
            socket.getOutputStream().write(most);
            stalled.add(socket);
        }
        assertThat((long) stalled.size() * most.length).isGreaterThan((long) HEAP_MEBIBYTES << 20);

        assertThat(answer(stalled.get(0))).contains("unavailable");
    }

    @Test
    void anAddressGetsOnlyItsShareOfConnections() throws IOException {
        int served = 0;
        try {
            while (served < 2 * CONNECTIONS_PER_ADDRESS) {
                post(connect(6), BankApi.BALANCE, new byte[0]);
                served++;
            }
        } catch (IOException closed) {
            assertThat(closed).isNotInstanceOf(SocketTimeoutException.class);
        }
        assertThat(served).isBetween(CONNECTIONS_PER_ADDRESS, 2 * HEAP_MEBIBYTES);
        assertThat(post(connect(7), BankApi.BALANCE, new byte[0])).contains("invalid_request");
    }

    @Test
    void whatIsTooLargeIsRefusedBeforeItHasAllCome() throws IOException {
        Socket stated = connect(8);
        stated.getOutputStream().write(head(BankApi.BALANCE, 1L << 40));
        assertThat(answer(stated)).contains("too_large");

        Socket endless = connect(8);
        endless.getOutputStream()
                .write("POST /v1/balance HTTP/1.1\r\nHost: bank\r\nTransfer-Encoding: chunked\r\n\r\n7000000\r\n"
                        .getBytes(UTF_8));
        endless.getOutputStream().write(new byte[Limits.MAX_REQUEST_BYTES + 1]);
        assertThat(answer(endless)).contains("too_large");
    }

    @Test
    void whatIsTooDeepOrTooLongIsRefused() throws IOException {
        Socket socket = connect(9);
        assertThat(post(socket, BankApi.BALANCE, ("{\"signatures\":" + "[".repeat(200_000)).getBytes(UTF_8)))
                .contains("invalid_request");

        record Unchecked(List<Long> holds) {}
        Operation<Unchecked, Empty> lax =
                new Operation<>(BankApi.HOLD_STATES.path(), Unchecked.class, Empty.class, Set.of());
        assertThat(post(socket, lax, signed(admin.messenger(), lax, new Unchecked(Collections.nCopies(1001, 1L)))))
                .contains("invalid_request", "1000");
    }

    @Test
    void aCallerWhoAsksWithoutReadingIsCutOff() throws IOException {
        Socket socket = connect(10);
        // Each is refused in words that repeat much of it, so the buffers on the way are soon full.
        String body = "{\"signatures\":[{\"" + "x".repeat(250) + "\":0}]}";
        byte[] requests = (new String(head(BankApi.BALANCE, body.length()), UTF_8) + body)
                .repeat(200)
                .getBytes(UTF_8);
        assertThatIOException().isThrownBy(() -> {
            for (int batch = 0; batch < 1000; batch++) {
                socket.getOutputStream().write(requests);
            }
        });
    }

    @Test
    void strangersAreRationedWhileAMemberAtTheirAddressIsServed() throws IOException {
        SigningKey key = SigningKey.ed25519(RANDOM);
        // The cheapest false certificate, so that even a slow machine refuses them faster than the ration grows.
        Messenger stranger = new Messenger(
                new Name("nobody"),
                key,
                Envelope.sign(key, "junk", new byte[1]),
                admin.transport(),
                admin.clock(),
                RANDOM);
        byte[] request = signed(stranger, BankApi.BALANCE, new Empty());
        Socket socket = connect(11);
        int refused = 0;
        while (refused < 20_000 && post(socket, BankApi.BALANCE, request).contains("invalid_request")) {
            refused++;
        }

        assertThat(refused).isBetween(500, 19_999);
        assertThat(post(socket, BankApi.BALANCE, signed(admin.messenger(), BankApi.BALANCE, new Empty())))
                .contains("\"available\"");
        assertThat(post(connect(12), BankApi.BALANCE, request)).contains("invalid_request");
    }
}
