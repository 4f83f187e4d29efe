package tycoon.protocol.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.security.PinnedTls;

/**
 * A byte stream through a service's HTTPS port, opened by an HTTP upgrade. The signed request and the answer each
 * travel as base64 JSON in a header.
 *
 * @param answer what the service said when it agreed
 */
public record Tunnel(Socket socket, Envelope answer) implements AutoCloseable {
    public static final String PROTOCOL = "tycoon-tunnel";
    public static final String REQUEST_HEADER = "Tycoon-Request";
    public static final String ANSWER_HEADER = "Tycoon-Answer";

    private static final int MAX_HEAD_BYTES = 16 * 1024;
    private static final int ANSWER_MILLIS = 30_000;

    public static Tunnel open(Peer peer, String path, Envelope request) {
        Socket socket = connect(peer);
        try {
            String upgrade =
                    "GET " + path + " HTTP/1.1\r\nHost: " + peer.endpoint().authority()
                            + "\r\nConnection: Upgrade\r\nUpgrade: " + PROTOCOL + "\r\n" + REQUEST_HEADER + ": "
                            + Bytes.of(Json.write(request)) + "\r\n\r\n";
            socket.getOutputStream().write(upgrade.getBytes(UTF_8));
            socket.setSoTimeout(ANSWER_MILLIS);
            Envelope answer = readAnswer(peer, socket.getInputStream());
            socket.setSoTimeout(0);
            return new Tunnel(socket, answer);
        } catch (IOException | IllegalArgumentException e) {
            throw closing(socket, Trouble.noAnswer(peer, e));
        } catch (Failure e) {
            throw closing(socket, e);
        }
    }

    private static Socket connect(Peer peer) {
        Endpoint endpoint = peer.endpoint();
        Socket plain = new Socket(Proxy.NO_PROXY);
        try {
            plain.connect(new InetSocketAddress(endpoint.address(), endpoint.port()), Https.CONNECT_MILLIS);
            plain.setTcpNoDelay(true);
            plain.setKeepAlive(true);
            plain.setSoTimeout(Https.CONNECT_MILLIS);
            SSLSocket socket = (SSLSocket)
                    PinnedTls.sockets(endpoint.pin()).createSocket(plain, endpoint.address(), endpoint.port(), true);

            socket.startHandshake();
            return socket;
        } catch (IOException e) {
            throw closing(plain, Trouble.unreachable(peer, e));
        }
    }

    private static Envelope readAnswer(Peer peer, InputStream input) throws IOException {
        String head = readHead(input);
        if (head.startsWith("HTTP/1.1 101")) {
            return Json.read(Bytes.parse(header(head, ANSWER_HEADER)).toArray(), Envelope.class);
        }
        int length = Math.min(Integer.parseInt(header(head, "Content-Length")), MAX_HEAD_BYTES);
        throw Trouble.refusal(peer, Integer.parseInt(head.substring(9, 12)), input.readNBytes(length));
    }

    /** Byte by byte, since whatever follows the head belongs to the tunnel. */
    private static String readHead(InputStream input) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
            int next = input.read();
            if (next < 0 || head.length() == MAX_HEAD_BYTES) {
                throw new EOFException("the connection closed");
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private static String header(String head, String name) throws IOException {
        Matcher line = Pattern.compile("\r\n" + name + ": *(\\S+)", Pattern.CASE_INSENSITIVE)
                .matcher(head);
        if (!line.find()) {
            throw new IOException("its answer has no " + name);
        }
        return line.group(1);
    }

    private static Failure closing(Socket socket, Failure failure) {
        try {
            socket.close();
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
