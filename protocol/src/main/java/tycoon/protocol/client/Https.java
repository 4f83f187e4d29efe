package tycoon.protocol.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import tycoon.protocol.Limits;
import tycoon.protocol.Peer;
import tycoon.security.Digest;
import tycoon.security.PinnedTls;

/** The real transport: TLS 1.3 to a pinned key, with connections kept alive between calls. */
public final class Https implements Transport {
    /** Short, so that a dead host holds nobody up. The launcher raises it for a slow machine or link. */
    static final int CONNECT_MILLIS = 1000 * Integer.getInteger("tycoon.connectSeconds", 4);

    static final Duration TO_CONNECT = Duration.ofMillis(CONNECT_MILLIS);

    // The JDK reuses a connection only for the same factory.
    private final Map<String, SSLSocketFactory> socketsByPin = new ConcurrentHashMap<>();
    private final Failover failover = new Failover();
    private final Duration patience;

    /** Waits as long as a VM may take to boot. */
    public Https() {
        this(Duration.ofSeconds(60));
    }

    /** Waits this long for an answer. */
    public Https(Duration patience) {
        this.patience = patience;
    }

    /** Readies a connection before it is made. */
    interface Preparation {
        void apply(HttpURLConnection connection) throws IOException;
    }

    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        return failover.call(peer, (one, toConnect) -> post(one, toConnect, path, body));
    }

    private byte[] post(Peer peer, Duration toConnect, String path, byte[] body) {
        Digest pin = peer.endpoint().pin();
        HttpURLConnection connection = connect(
                peer,
                path,
                socketsByPin.computeIfAbsent(pin.hex(), hex -> PinnedTls.sockets(pin)),
                toConnect,
                patience,
                posting -> {
                    posting.setDoOutput(true);
                    posting.setRequestProperty("Content-Type", "application/json");
                });
        try {
            try (OutputStream request = connection.getOutputStream()) {
                request.write(body);
            }
            return answer(peer, connection);
        } catch (IOException e) {
            connection.disconnect();
            throw Trouble.noAnswer(peer, e);
        }
    }

    static byte[] answer(Peer peer, HttpURLConnection connection) throws IOException {
        requireSuccess(peer, connection);
        try (InputStream stream = connection.getInputStream()) {
            return stream.readNBytes(Limits.MAX_ANSWER_BYTES);
        }
    }

    static void requireSuccess(Peer peer, HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK) {
            try (InputStream stream = connection.getErrorStream()) {
                throw Trouble.refusal(
                        peer, status, stream == null ? new byte[0] : stream.readNBytes(Limits.MAX_ANSWER_BYTES));
            }
        }
    }

    static HttpURLConnection connect(
            Peer peer,
            String path,
            SSLSocketFactory sockets,
            Duration toConnect,
            Duration patience,
            Preparation preparation) {
        try {
            HttpsURLConnection connection =
                    (HttpsURLConnection) new URI("https://" + peer.endpoint().authority() + path)
                            .toURL()
                            .openConnection(Proxy.NO_PROXY);
            connection.setSSLSocketFactory(sockets);
            connection.setConnectTimeout(Math.toIntExact(toConnect.toMillis()));
            // The JDK fixes this when it connects, and ignores any later change.
            connection.setReadTimeout(Math.toIntExact(patience.toMillis()));
            connection.setInstanceFollowRedirects(false);
            preparation.apply(connection);
            connectInTime(connection, toConnect);
            return connection;
        } catch (IOException | URISyntaxException e) {
            throw Trouble.unreachable(peer, e);
        }
    }

    /** The handshake counts as connecting: a stopped server's kernel accepts, and then nothing comes. */
    private static void connectInTime(HttpsURLConnection connection, Duration time) throws IOException {
        Semaphore connected = new Semaphore(0);
        AtomicBoolean decided = new AtomicBoolean();
        Thread watchdog = new Thread(
                () -> {
                    try {
                        if (!connected.tryAcquire(time.toMillis(), TimeUnit.MILLISECONDS) && !decided.getAndSet(true)) {
                            connection.disconnect();
                        }
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "tycoon-handshake");
        watchdog.setDaemon(true);
        watchdog.start();
        try {
            connection.connect();
        } catch (IOException | RuntimeException e) {
            // A connection that is cut while it is being made can fail in any way at all.
            if (!decided.get()) {
                throw e;
            }
        } finally {
            connected.release();
        }
        if (decided.getAndSet(true)) {
            throw new SocketTimeoutException("the handshake timed out");
        }
    }
}
