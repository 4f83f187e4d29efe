package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tycoon.protocol.json.Json;

/** A bank, two SLSs, three hosts and a user, each on a machine of its own. */
@Tag("alone")
@ExtendWith(NeedsVms.class)
class ClusterIT {
    private static final List<String> SERVICES = List.of("sls1", "sls2");
    private static final List<String> HOSTS = List.of("node1", "node2", "node3");

    /** A lease of twelve seconds. */
    private static final String SLS = "sls --listen auto --min-period 3s";

    private static final Duration SOON = Duration.ofSeconds(45);
    private static final String COUNT_SLEEPERS = "pgrep -fc '^sleep 600'";

    private record Listed(String host, String address) {}

    private record Listing(List<Listed> hosts) {}

    @Test
    void aClusterCarriesOnThroughTheLossOfAnyMachine() throws IOException {
        try (Cluster cluster = new Cluster()) {
            cluster.wire("bank", "sls1", "sls2", "node1", "node2", "node3");
            start(cluster);
            hostsAreFoundAndReached(cluster);
            eitherSlsIsEnoughAndOneThatRestartsRefills(cluster);
            lostHostsDropOutWhenTheirLeasesEnd(cluster);
            aHostThatShutsDownDropsOutAtOnce(cluster);
            vmsNeedNoBank(cluster);
        }
    }

    private static void start(Cluster cluster) throws IOException {
        cluster.serve("bank", "bank --listen " + cluster.address("bank"));
        cluster.ready("bank");
        cluster.tycoon("join", Run.read(cluster.directory("bank").resolve("admin.invite")))
                .ok();
        for (String sls : SERVICES) {
            cluster.serve(
                    sls,
                    SLS + " --invite "
                            + cluster.tycoon("admin invite --role sls", sls).ok());
        }
        SERVICES.forEach(cluster::ready);
        for (String host : HOSTS) {
            Files.writeString(
                    Files.createDirectory(cluster.directory(host)).resolve("auctioneer.toml"),
                    "capacity.memory = '512M'\ncapacity.disk = '512M'\n"
                            + (host.equals("node2") ? "labels = ['ssd']" : ""));
            String listen = host.equals("node1") ? "0.0.0.0" : "auto";
            cluster.serve(
                    host,
                    "auctioneer --listen " + listen + " --invite "
                            + cluster.tycoon("admin invite --role host", host).ok());
        }
        cluster.tycoon("admin grant admin 100").ok();
        HOSTS.forEach(host -> assertThat(cluster.ready(host)).doesNotContain("Warning"));
    }

    private static List<Listed> listed(Cluster cluster, Object... options) {
        String json = "{\"hosts\": " + cluster.tycoon("hosts --json", options).ok() + "}";
        return Json.read(json.getBytes(UTF_8), Listing.class).hosts();
    }

    private static List<String> live(Cluster cluster, Object... options) {
        return listed(cluster, options).stream().map(Listed::host).toList();
    }

    private static void awaitLive(Cluster cluster, List<String> hosts) {
        await().atMost(SOON)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(live(cluster)).isEqualTo(hosts));
    }

    private static void hostsAreFoundAndReached(Cluster cluster) {
        awaitLive(cluster, HOSTS);
        assertThat(listed(cluster)).allMatch(host -> host.address().equals(cluster.address(host.host()) + ":7702"));
        assertThat(live(cluster, "--label", "ssd", "--sort", "value")).containsExactly("node2");
        // On a busy machine, a new JVM's first TLS handshake can outlast a client's patience.
        await().atMost(SOON).untilAsserted(() -> cluster.tycoon("status all").ok());
        cluster.tycoon("create-account all 1").ok();
        for (String host : HOSTS) {
            assertThat(cluster.tycoon("ssh " + host + " --", "sleep 600 >/dev/null 2>&1 & hostname")
                            .ok())
                    .isEqualTo(host);
        }
    }

    private static void eitherSlsIsEnoughAndOneThatRestartsRefills(Cluster cluster) {
        cluster.kill("sls1");
        assertThat(live(cluster)).isEqualTo(HOSTS);
        cluster.tycoon("fund all cpu 1 100000").ok();

        cluster.serve("sls1", SLS);
        cluster.ready("sls1");
        cluster.machine("sls2").cut();
        awaitLive(cluster, HOSTS);
        cluster.tycoon("fund all cpu 2 100000").ok();
        cluster.machine("sls2").mend();
    }

    private static void lostHostsDropOutWhenTheirLeasesEnd(Cluster cluster) {
        cluster.machine("node3").cut();
        Run.Result status = cluster.tycoon("status all");
        assertThat(status.status()).isEqualTo(1);
        assertThat(status.out()).contains("node1", "node2").doesNotContain("node3");
        assertThat(status.err()).containsSubsequence("Waiting for", "cannot reach node3");

        cluster.kill("node2");
        assertThat(live(cluster)).contains("node2");
        awaitLive(cluster, List.of("node1"));

        cluster.machine("node3").mend();
        awaitLive(cluster, List.of("node1", "node3"));
        assertThat(cluster.tycoon("ssh node3 --", COUNT_SLEEPERS).ok()).isEqualTo("1");
    }

    private static void aHostThatShutsDownDropsOutAtOnce(Cluster cluster) {
        cluster.stop("node3");
        assertThat(live(cluster)).containsExactly("node1");
    }

    private static void vmsNeedNoBank(Cluster cluster) {
        cluster.kill("bank");
        cluster.tycoon("balance").refused(1, "cannot reach the bank");
        cluster.tycoon("set-interval node1 cpu 5000").ok();
        assertThat(cluster.tycoon("status node1 --json").ok()).contains("\"interval_seconds\": 5000", "\"running\"");
        assertThat(cluster.tycoon("ssh node1 --", COUNT_SLEEPERS).ok()).isEqualTo("1");
        assertThat(live(cluster)).containsExactly("node1");
    }
}
