package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.json.Json;

@Tag("slow")
class CustodyIT extends BrokerMarket {
    private static final Duration REVOCATION_REACHES_HOSTS = Duration.ofSeconds(40);

    @Override
    Object[] options() {
        return new Object[] {"--memory", "1G", "--disk", "1G"};
    }

    private Path bank() {
        return market.directory.resolve("bank");
    }

    private void resume() {
        market.admin.tycoon("up --detach --dir", market.directory).ok();
    }

    private static Path keepLastReceipt(User user) throws IOException {
        long entry = user.agent().history(Optional.empty(), 1).get(0).number();
        return Files.writeString(
                user.scratch().resolve("receipt" + entry),
                Json.pretty(user.agent().receipt(entry)));
    }

    @Test
    void theMarketGoesOnThroughARestoreANewBankKeyARevocationAndALostHost() throws Exception {
        User early = market.newUser();
        early.tycoon("create-account host0 10 --steady --interval 1000").ok();
        Path kept = keepLastReceipt(early);
        User late = market.newUser();
        User robbed = market.newUser();
        robbed.tycoon("create-account host0 10").ok();
        robbed.ssh("host0", "echo mine > file");
        JobId job = submit(late, "--budget 10", "sleep 600");
        await().until(() -> peek(late, job).tasks().running() == 1);
        Path backup = market.scratch.path().resolve("backup");
        market.admin.tycoon("admin backup --dir", bank(), backup).ok();

        early.agent().refund(new HostSet.All(), Name.DEFAULT_ACCOUNT);
        late.jobs().find(job).cancel();
        Credits change = finish(late, job).refunded();
        BankApi.Balance refunded = early.agent().balance();
        late.tycoon("create-account host0 100").ok();
        Path lost = keepLastReceipt(late);
        market.kill("bank");
        Files.move(bank(), market.scratch.path().resolve("lost"));
        market.admin.tycoon("admin restore --dir", bank(), backup).ok();
        resume();
        late.tycoon("check-receipt", lost).refused(1, "is void");
        market.kill("bank");
        market.admin.tycoon("admin rekey --dir", bank()).ok();
        resume();
        market.admin.tycoon("admin revoke", robbed.name()).ok();
        await().atMost(REVOCATION_REACHES_HOSTS)
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThatThrownBy(robbed::peek).hasMessageContaining("revoked"));

        assertThat(early.tycoon("check-receipt", kept).ok()).contains("of today's ledger");
        await().until(() -> early.agent().balance().equals(refunded));
        await().until(() -> late.agent()
                .balance()
                .equals(new BankApi.Balance(Credits.of(990).plus(change), Credits.ZERO)));
        await().until(() -> late.peek().state() == AccountStatus.State.FROZEN);
        robbed.tycoon("status host0").refused(1, "revoked");

        retireTheHostOf(recover(robbed));
        Jdbi.create("jdbc:sqlite:" + bank().resolve("bank.db").toUri())
                .useHandle(sql -> sql.execute("UPDATE entries SET json = replace(json, 'open default', 'a gift')"));
        market.admin.tycoon("admin audit").refused(1, "is not what the bank signed");
        early.tycoon("check-receipt", kept).refused(1, "no longer has the entries");
    }

    /** Gives someone who is revoked a new profile, and their VM back. */
    private User recover(User robbed) {
        User again = new User("again", market.scratch.path());
        again.tycoon(
                        "join",
                        market.admin
                                .tycoon("admin invite --replace", robbed.name())
                                .ok())
                .ok();
        again.tycoon("key rotate").ok();
        assertThat(again.balance().held()).isEqualTo(Credits.ZERO);
        for (Resource resource : Resource.values()) {
            again.agent()
                    .fund(
                            HostSet.of(new Name("host0")),
                            Name.DEFAULT_ACCOUNT,
                            resource,
                            Credits.of(1),
                            Duration.ofDays(1),
                            Optional.empty())
                    .get(0)
                    .get();
        }
        again.tycoon("key install host0").ok();
        assertThat(again.ssh("host0", "cat file")).isEqualTo("mine");
        assertThat(market.admin.tycoon("admin audit").ok()).contains("3 agree with their hosts");
        return again;
    }

    private void retireTheHostOf(User again) {
        market.kill("host0");
        assertThat(market.admin.tycoon("admin retire host0").ok()).contains("from 3 holds");
        assertThat(again.balance().held()).isEqualTo(Credits.ZERO);
        resume();
        await().until(() -> again.peek().cpu().balance().isZero());
        assertThat(market.admin.tycoon("admin audit").ok()).contains("sound");
    }
}
