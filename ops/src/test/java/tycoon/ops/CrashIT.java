package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.host.AccountStatus;

class CrashIT extends SharedMarket {
    @AfterEach
    void resume() {
        market.up();
    }

    @Test
    void aKilledAuctioneerAdoptsItsVmsAndNeitherLosesNorRepeatsACharge() {
        User user = newUser();
        user.tycoon("create-account host0 10 --steady --interval 1000").ok();
        // One thread never reaches the entitlement of a host with more cores, so each CPU second has one price.
        user.ssh("host0", "(TIMEFORMAT='%U %S'; time sha256sum /dev/zero) >/dev/null 2>took &");
        market.kill("host0");
        user.tycoon("status host0").refused(1, "host0");
        market.up();
        market.kill("host0");
        market.up();

        String took = user.ssh("host0", "pkill sha256sum && until grep '^[0-9. ]*$' took; do sleep 0.1; done");
        double worked =
                Stream.of(took.split(" ")).mapToDouble(Double::parseDouble).sum();
        await().until(() -> user.peek().cpu().usage() < 0.01);
        AccountStatus status = user.status("host0");
        double seconds = status.cpuTime().toNanos() / 1e9;
        assertThat(seconds).isBetween(worked, worked + 0.5);
        assertThat(status.cpu().spent().toDecimal().doubleValue())
                .isCloseTo(0.01 * seconds / status.cpu().capacity(), withinPercentage(2));
    }

    @Test
    void withTheBankDownBidsChangeSshWorksAndARefundArrivesLater() {
        User user = tenant(10_000);
        market.kill("bank");

        user.tycoon("fund host0 cpu 5 100").refused(1, "bank");
        user.tycoon("set-interval host0 cpu 500").ok();
        assertThat(user.ssh("host0", "echo here")).isEqualTo("here");
        assertThat(user.tycoon("refund host0").ok().replaceAll("\\s+", " "))
                .contains("when the host next reaches the bank");

        market.up();
        await().until(() -> user.balance().held().isZero());
        assertThat(user.balance().available()).isBetween(Credits.of(999), Credits.of(1000));
    }

    @Test
    void aHostThatHasLostItsDatabaseSaysSoAndMakesNoNewOne() throws IOException {
        Path database = market.directory.resolve("host0/auctioneer.db");
        market.kill("host0");
        Path away = Files.move(database, market.directory.resolve("away"));
        try {
            market.admin
                    .tycoon("up --detach --dir", market.directory)
                    .refused(1, "auctioneer.db is missing", "Restore");
        } finally {
            Files.move(away, database);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"create-account host0 5 --account second", "fund host0 cpu 15 10000"})
    void aCommandKilledBetweenTheBankAndTheHostIsCompletedByTheNext(String line) {
        User user = tenant(10_000_000);
        BankClient bank = new BankClient(user.caller());
        market.signal("bank", "STOP");
        Run command = user.begin(line);
        try {
            // The intent is on disk once the host has been checked, and the bank has yet to answer.
            await().until(() -> user.run("sh", "-c", "grep -rqs payee \"$TYCOON_HOME\"/journal")
                            .status()
                    == 0);
            market.signal("host0", "STOP");
        } finally {
            market.signal("bank", "CONT");
        }
        await().until(() -> bank.balance().available().equals(Credits.of(955)));
        command.process.destroyForcibly().onExit().join();
        market.kill("host0");
        market.up();

        Credits atHost = Credits.sum(user.accounts("host0").stream()
                .flatMap(account -> Stream.of(Resource.values()).map(account::position))
                .map(position -> position.balance().plus(position.spent())));
        assertThat(atHost).isEqualTo(Credits.of(45));
        assertThat(user.balance().available()).isEqualTo(Credits.of(955));
    }
}
