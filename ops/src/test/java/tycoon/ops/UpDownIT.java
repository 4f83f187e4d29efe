package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tycoon.market.Credits;

@ExtendWith(NeedsVms.class)
@Tag("slow")
class UpDownIT {
    @Test
    void twoMarketsLeaveEachOtherAloneAndDownLeavesNothingButFiles() {
        try (TestMarket first = new TestMarket();
                TestMarket second = new TestMarket()) {
            first.up("--hosts", 2, "--memory", "512M", "--disk", "1G");
            second.up("--disk", "1G");
            assertThat(first.admin.tycoon("hosts").ok()).contains("host0", "host1", "512M");
            first.admin.tycoon("create-account host[0-1] 10").ok();
            second.admin.tycoon("create-account all 10").ok();
            first.admin.ssh("host1", "echo kept > ~/note; echo too > /etc/note");
            second.admin.ssh("host0", "sleep 300 >/dev/null 2>&1 &");
            Traces traces = Traces.of(first.directory);
            assertThat(traces.hostIds()).hasSize(2);
            assertThat(traces.find()).anyMatch(trace -> trace.startsWith("/sys/fs/cgroup"));

            first.kill("host1");
            first.down();
            assertThat(traces.find()).isEmpty();
            assertThat(second.admin.ssh("host0", "pgrep -c sleep")).isNotEqualTo("0");

            first.admin.tycoon("up --detach --dir", first.directory).ok();
            assertThat(first.admin.ssh("host1", "cat ~/note /etc/note")).isEqualTo("kept\ntoo");
            assertThat(first.admin.balance().available()).isEqualTo(LocalMarket.FIRST_GRANT.minus(Credits.of(60)));
        }
    }

    @Test
    void aMarketInTheForegroundStopsWithItsCommand() {
        try (TestMarket market = new TestMarket()) {
            Run up = market.admin.begin("up --disk 1G --port " + market.port + " --dir", market.directory);
            await().atMost(Run.PATIENCE).until(() -> up.soFar().contains("Ctrl-C") || !up.process.isAlive());
            market.admin.tycoon("create-account host0 1").ok();
            Traces traces = Traces.of(market.directory);

            up.process.destroy();
            up.end();
            assertThat(traces.hostIds()).hasSize(1);
            assertThat(traces.find()).isEmpty();
        }
    }

    @Test
    void aPortInUseIsNamedAndNothingIsMade() throws IOException {
        try (TestMarket market = new TestMarket();
                ServerSocket taken = new ServerSocket(market.port + 2, 1, InetAddress.getLoopbackAddress())) {
            market.admin
                    .tycoon("up --port " + market.port + " --dir", market.directory)
                    .refused(1, "port " + taken.getLocalPort(), "--port");
            assertThat(market.directory).doesNotExist();
        }
    }

    @Test
    void servicesStartedOneByOneMakeAMarket() {
        try (TestMarket market = new TestMarket()) {
            User admin = market.admin;
            try {
                serve(market, "bank", 0);
                admin.tycoon("join", Run.read(market.directory.resolve("bank/admin.invite")))
                        .ok();
                String forSls = admin.tycoon("admin invite lookup --role sls").ok();
                admin.tycoon("serve auctioneer --dir unused --invite", forSls).refused(2, "--role host");
                serve(market, "sls", 1, "--invite", forSls);
                serve(
                        market,
                        "auctioneer",
                        2,
                        "--invite",
                        admin.tycoon("admin invite node01 --role host").ok());
                admin.tycoon("admin grant admin 3").ok();
                admin.tycoon("create-account node01 1").ok();

                assertThat(admin.ssh("node01", "hostname")).isEqualTo("node01");
                assertThat(admin.tycoon("doctor").ok()).endsWith("can be a host.");
            } finally {
                Stream.of("auctioneer", "sls", "bank")
                        .forEach(service -> admin.tycoon("down --dir", market.directory.resolve(service)));
            }
        }
    }

    private static void serve(TestMarket market, String service, int offset, Object... more) {
        Run run = market.admin.begin(
                "serve " + service + " --port " + (market.port + offset) + " --dir",
                Stream.concat(Stream.of(market.directory.resolve(service)), Stream.of(more))
                        .toArray());
        await().atMost(Run.PATIENCE).until(() -> run.soFar().contains("is listening") || !run.process.isAlive());
        assertThat(run.soFar()).contains("is listening");
    }
}
