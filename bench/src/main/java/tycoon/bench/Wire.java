package tycoon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Operation;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.PinnedTls;
import tycoon.service.Daemons;

/** One TLS connection that posts requests made beforehand. The clients share the server's cores, so they do as little as they can. */
final class Wire implements AutoCloseable {
    /** A factory resumes its last TLS session, as a host's does. */
    private static final Map<Digest, SSLSocketFactory> SOCKETS = new ConcurrentHashMap<>();

    private final Socket socket;
    private final InputStream answers;

    Wire(Endpoint server) {
        try {
            socket = SOCKETS.computeIfAbsent(server.pin(), PinnedTls::sockets)
                    .createSocket(server.address(), server.port());
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(60_000);
            answers = new BufferedInputStream(socket.getInputStream(), 32 * 1024);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] request(Operation<?, ?> operation, Envelope signed) {
        byte[] body = Json.write(signed);
        byte[] head = ("POST " + operation.path() + " HTTP/1.1\r\nHost: tycoon\r\nContent-Length: " + body.length
                        + "\r\n\r\n")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + body.length)
                .put(head)
                .put(body)
                .array();
    }

    /** The answer's body. A refusal is thrown. */
    byte[] post(byte[] request) {
        try {
            socket.getOutputStream().write(request);
            String status = line();
            int length = 0;
            for (String header = line(); !header.isEmpty(); header = line()) {
                length = header.startsWith("content-length: ")
                        ? Integer.parseInt(header.substring(header.indexOf(' ') + 1))
                        : length;
            }
            byte[] body = answers.readNBytes(length);
            if (!status.startsWith("HTTP/1.1 200")) {
                throw new IllegalStateException(status + ": " + new String(body, UTF_8));
            }
            return body;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = answers.read(); next != '\n'; next = answers.read()) {
            if (next < 0) {
                throw new EOFException("the server closed the connection");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    /** Works through numbered items on some connections at once, and returns the seconds from when they were all open. */
    static double each(Endpoint server, int connections, int items, ObjIntConsumer<Wire> work) {
        List<Wire> wires =
                Stream.generate(() -> new Wire(server)).limit(connections).toList();
        AtomicInteger next = new AtomicInteger();
        try {
            wires.forEach(wire -> wire.post("GET /health HTTP/1.1\r\nHost: tycoon\r\n\r\n".getBytes(UTF_8)));
            return Samples.seconds(() -> wires.stream()
                    .map(wire -> CompletableFuture.runAsync(
                            () -> {
                                for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                                    work.accept(wire, item);
                                }
                            },
                            client -> Daemons.named("client").newThread(client).start()))
                    .toList()
                    .forEach(CompletableFuture::join));
        } finally {
            wires.forEach(Wire::close);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
