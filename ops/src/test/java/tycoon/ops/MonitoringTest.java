package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.security.PinnedTls;

@Timeout(120)
class MonitoringTest {
    private static final Path SHIPPED = User.LAUNCHER.resolveSibling("ops/monitoring");

    @TempDir
    Path directory;

    private static String get(Peer service, String path) throws IOException {
        HttpsURLConnection connection =
                (HttpsURLConnection) URI.create("https://" + service.endpoint().authority() + path)
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
        connection.setSSLSocketFactory(PinnedTls.sockets(service.endpoint().pin()));
        try (InputStream answer = connection.getInputStream()) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }

    @Test
    void everyServiceIsHealthyAndHasTheMetricsThatAreShippedAndNoneOfATenants() throws IOException {
        StringBuilder metrics = new StringBuilder();
        try (SimulatedMarket market = new SimulatedMarket(directory, Clock.systemUTC())) {
            market.found();
            market.startOthers();
            market.add("alice", Role.USER);
            market.output(
                    "alice",
                    "create-account",
                    "auctioneer",
                    "7.654321",
                    "--steady",
                    "--interval",
                    "1000",
                    "--account",
                    "thesis");
            market.output(
                    "alice", "submit", "--budget", "7.654321", "--label", "none", "--name", "thesis", "--", "true");

            for (ServiceKind kind : ServiceKind.values()) {
                assertThat(get(market.peer(kind), "/health")).isEqualTo("{\"status\":\"alive\"}");
                assertThat(get(market.peer(kind), "/ready")).isEqualTo("{\"status\":\"ready\"}");
                metrics.append(get(market.peer(kind), "/metrics"));
            }
        }

        assertThat(metrics)
                .contains(
                        "tycoon_sls_hosts 1.0",
                        "tycoon_host_vms{state=\"running\"} 1.0",
                        "tycoon_broker_jobs{state=\"waiting\"} 1.0",
                        "tycoon_requests_seconds_count{outcome=\"ok\",route=\"/v1/accounts/create\"} 1")
                .doesNotContain("alice", "thesis", "7654321", "7.654321");
        assertThat(Pattern.compile("\\b(tycoon|jvm)_\\w+")
                        .matcher(Run.read(SHIPPED.resolve("alerts.yml")) + Run.read(SHIPPED.resolve("grafana.json")))
                        .results()
                        .map(MatchResult::group))
                .hasSizeGreaterThan(15)
                .allSatisfy(name -> assertThat(metrics).containsPattern("\n" + name + "[{ ]"));
    }
}
