package tycoon.protocol.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.time.Duration;
import tycoon.protocol.Failure;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.security.PinnedTls;

/** Streams of any length to and from a service. The signed request travels in a header, as a tunnel's does. */
public final class Transfers {
    private static final int CHUNK_BYTES = 64 * 1024;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Writes a stream, and leaves it open. It throws a {@link Failure} for a fault of its own. */
    @FunctionalInterface
    public interface Source {
        void writeTo(OutputStream stream) throws IOException;
    }

    /** Reads a stream. It throws a {@link Failure} for a fault of its own. */
    @FunctionalInterface
    public interface Sink<R> {
        R readFrom(InputStream stream) throws IOException;
    }

    private Transfers() {}

    public static <A> A upload(Peer peer, Operation<?, A> operation, Envelope request, Source source) {
        HttpURLConnection connection = connect(peer, "PUT", operation, request);
        try {
            OutputStream body = connection.getOutputStream();
            source.writeTo(body);
            // Only a source that has finished ends the body, so that the service cannot take a part for the whole.
            body.close();
            return Messenger.answer(peer, operation, Https.answer(peer, connection));
        } catch (IOException e) {
            throw Trouble.noAnswer(peer, e);
        } finally {
            connection.disconnect();
        }
    }

    public static <R> R download(Peer peer, Operation<?, ?> operation, Envelope request, Sink<R> sink) {
        HttpURLConnection connection = connect(peer, "GET", operation, request);
        try {
            Https.requireSuccess(peer, connection);
            return sink.readFrom(connection.getInputStream());
        } catch (IOException e) {
            throw Trouble.noAnswer(peer, e);
        } finally {
            connection.disconnect();
        }
    }

    private static HttpURLConnection connect(Peer peer, String method, Operation<?, ?> operation, Envelope request) {
        return new Failover()
                .call(
                        peer,
                        (one, toConnect) -> Https.connect(
                                one,
                                operation.path(),
                                PinnedTls.sockets(one.endpoint().pin()),
                                toConnect,
                                PATIENCE,
                                connection -> {
                                    connection.setRequestMethod(method);
                                    connection.setRequestProperty(
                                            Tunnel.REQUEST_HEADER,
                                            Bytes.of(Json.write(request)).toString());
                                    if (method.equals("PUT")) {
                                        connection.setRequestProperty("Content-Type", "application/x-tar");
                                        connection.setDoOutput(true);
                                        connection.setChunkedStreamingMode(CHUNK_BYTES);
                                    }
                                }));
    }
}
