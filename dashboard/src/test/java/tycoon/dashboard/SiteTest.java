package tycoon.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Speaks HTTP by hand, since clients will not send a false Host or Origin. */
class SiteTest {
    private final AtomicInteger spent = new AtomicInteger();
    private final Site site =
            new Site(0, new Gate(new SecureRandom()), new Calls().add("spend", () -> List.of(spent.incrementAndGet())));
    private final String own = "Host: 127.0.0.1:" + site.port();

    @AfterEach
    void stop() {
        site.close();
    }

    private String send(String request, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.port())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                                    + "\r\nConnection: close\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private String trade(String link) throws IOException {
        return send("POST /api/session", "{\"secret\": \"" + link.replaceFirst(".*=", "") + "\"}", own);
    }

    private String signIn() throws IOException {
        return "Authorization: Bearer " + trade(site.newLink()).replaceFirst("(?s).*\"secret\":\"(\\w+)\".*", "$1");
    }

    @Test
    void aLinkWorksOnceAndANewOneReplacesIt() throws IOException {
        String replaced = site.newLink();
        String link = site.newLink();

        assertThat(trade(replaced)).startsWith("HTTP/1.1 401");
        assertThat(send("POST /api/spend", "{}", own, "Authorization: Bearer " + link.replaceFirst(".*=", "")))
                .startsWith("HTTP/1.1 401");
        assertThat(trade(link)).startsWith("HTTP/1.1 200").doesNotContainIgnoringCase("set-cookie");
        assertThat(trade(link)).startsWith("HTTP/1.1 401").contains("press Enter");
    }

    @Test
    void onlyItsOwnPageWithTheSecretCanAct() throws IOException {
        String session = signIn();

        assertThat(send("POST /api/spend", "{}", own)).startsWith("HTTP/1.1 401");
        assertThat(send("GET /api/spend", "", own, session)).startsWith("HTTP/1.1 404");
        for (String origin :
                List.of("null", "http://other.example", "http://127.0.0.1:1", "https://127.0.0.1:" + site.port())) {
            assertThat(send("POST /api/spend", "{}", own, session, "Origin: " + origin))
                    .startsWith("HTTP/1.1 403");
            assertThat(send("OPTIONS /api/spend", "", own, "Origin: " + origin))
                    .doesNotContainIgnoringCase("access-control");
        }
        assertThat(send(
                        "POST /api/spend",
                        "{}",
                        "Host: localhost.example",
                        "Origin: http://localhost.example",
                        session))
                .startsWith("HTTP/1.1 403");
        assertThat(spent).hasValue(0);
        assertThat(send("POST /api/spend", "{}", "Host: localhost:9", "Origin: http://localhost:9", session))
                .endsWith("[1]");
    }

    @Test
    void badInputIsRefusedWithItsCause() throws IOException {
        String session = signIn();

        assertThat(send("POST /api/spend", "{\"more\": 1}", own, session))
                .startsWith("HTTP/1.1 400")
                .contains("more");
        assertThat(send("POST /api/spend", "", own, session)).startsWith("HTTP/1.1 400");
        assertThat(send("POST /api/spend", " ".repeat(5000), own, session))
                .startsWith("HTTP/1.1 400")
                .contains("too large");
        assertThat(spent).hasValue(0);
    }

    @Test
    void servesItsOwnFilesAndNoOtherAndCannotBeFramed() throws IOException {
        assertThat(send("GET /", "", own)).contains("<title>Tycoon", "default-src 'self'", "frame-ancestors 'none'");
        assertThat(send("GET /uplot.js", "", own)).startsWith("HTTP/1.1 200");
        for (String path : List.of("/../Site.class", "/%2e%2e/Site.class", "/META-INF/MANIFEST.MF", "/none.js")) {
            assertThat(send("GET " + path, "", own)).startsWith("HTTP/1.1 404");
        }
    }

    @Test
    void namesAPortThatIsInUse() {
        assertThatThrownBy(() -> new Site(site.port(), new Gate(new SecureRandom()), new Calls()))
                .hasMessageContainingAll("port " + site.port(), "--port");
    }
}
