package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static tycoon.ops.SimulatedMarket.RANDOM;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.bank.Backup;
import tycoon.bank.Bank;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.HostApi;
import tycoon.security.PrivateFiles;

/**
 * {@code kept-market-1} is all that a market left on disk, with each database as SQL. Its keys were made for this test.
 * Every later release must carry on from it, so the files never change: a new format gets a folder of its own.
 *
 * <p>In the first minute of 2030 the market was given a policy, the project atlas and a grant that expires, and mallory
 * was revoked. It was backed up and restored, and the bank got a new key. Then alice opened an account with the project's
 * credits and made two tokens, one of which a guest spent, and bob was invited.
 *
 * <p>{@code kept-market-2} holds the two databases a minute later, after the admin ran an audit, made the queue lab with a
 * job in it, and submitted a job of two stages.
 */
@Timeout(120)
class KeptMarketTest {
    private static final Name ATLAS = new Name("atlas");

    private final Clock clock =
            Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), Instant.parse("2030-01-01T00:01:00Z")));

    @TempDir
    Path directory;

    @BeforeEach
    void unpackTheFirst() throws IOException, SQLException, URISyntaxException {
        unpack("kept-market-1");
    }

    private void unpack(String folder) throws IOException, SQLException, URISyntaxException {
        Path kept = Path.of(getClass().getResource(folder).toURI());
        try (Stream<Path> files = Files.walk(kept)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = directory.resolve(kept.relativize(file).toString().replace(".db.sql", ".db"));
                PrivateFiles.directory(copy.getParent());
                Files.deleteIfExists(copy);
                if (file.toString().endsWith(".sql")) {
                    try (Connection sql = DriverManager.getConnection("jdbc:sqlite:" + copy);
                            Statement script = sql.createStatement()) {
                        script.executeUpdate(Files.readString(file));
                    }
                } else {
                    PrivateFiles.replace(copy, Files.readAllBytes(file));
                }
            }
        }
    }

    @Test
    void aKeptMarketCarriesOn() {
        try (SimulatedMarket market = new SimulatedMarket(directory, clock)) {
            market.startOthers();
            assertEconomyStands(market);
            assertAccountStands(market);
            assertJobAndTokensStand(market);

            Invite invite = Invite.parse(TypedText.read(directory.resolve("bob.invite")));
            Caller bob = market.join(new Invite(
                    market.peer(ServiceKind.BANK).endpoint(),
                    invite.bankKey(),
                    invite.name(),
                    invite.role(),
                    invite.secret()));
            assertThat(new BankClient(bob).history(Optional.empty(), 10))
                    .extracting(Entry::amount)
                    .contains(Credits.of(100));
        }
        assertThat(Bank.audit(directory.resolve("bank"), clock).fault()).isEmpty();
    }

    private void assertEconomyStands(SimulatedMarket market) {
        BankClient alice = new BankClient(market.caller("alice"));
        assertThat(alice.call(EconomyApi.ECONOMY, new Empty()).policy())
                .isEqualTo(new Policy(
                        Policy.Loop.OPEN,
                        Duration.ofDays(1),
                        Credits.of(7),
                        Credits.ZERO,
                        Optional.of(new Policy.Tax(2, Credits.of(500)))));
        assertThat(alice.call(EconomyApi.PROJECTS, new Empty()).projects())
                .singleElement()
                .satisfies(project -> {
                    assertThat(project.name()).isEqualTo(ATLAS);
                    assertThat(project.members())
                            .extracting(EconomyApi.Spender::cap)
                            .contains(Optional.of(Credits.of(10)));
                });
        assertThat(alice.balance().expiring().orElseThrow()).hasSize(1);
        assertThatThrownBy(new BankClient(market.caller("mallory"))::balance).hasMessageContaining("revoked");
    }

    private void assertAccountStands(SimulatedMarket market) {
        Caller alice = market.caller("alice");
        assertThat(alice.call(market.peer(ServiceKind.AUCTIONEER), HostApi.STATUS, new Empty())
                        .accounts())
                .hasSize(1);
        market.output("alice", "watch", "--once");
        market.output("alice", "delete-account", "auctioneer");
        assertThat(Waiting.until(
                        () -> new BankClient(alice)
                                .call(EconomyApi.PROJECTS, new Empty())
                                .projects()
                                .get(0)
                                .held()
                                .isZero(),
                        Duration.ofMinutes(1)))
                .isTrue();
    }

    private void assertJobAndTokensStand(SimulatedMarket market) {
        assertThat(market.output("guest", "jobs", "--json")).contains("\"budget\": \"1\"");
        assertThat(market.output("alice", "jobs", "--json")).doesNotContain("budget");
        BrokerClient broker = new BrokerClient(market.caller("alice").messenger(), market.peer(ServiceKind.BROKER));
        assertThat(broker.submit(RequestId.random(RANDOM), submission("unused.token"))
                        .budget())
                .isEqualTo(Credits.of(2));
        assertThat(catchThrowableOfType(
                                Failure.class, () -> broker.submit(RequestId.random(RANDOM), submission("spent.token")))
                        .code())
                .isEqualTo(ErrorCode.TOKEN_USED);
    }

    private BrokerApi.Submission submission(String tokenFile) {
        return new BrokerApi.Submission(
                Token.parse(TypedText.read(directory.resolve(tokenFile))),
                JobSpec.of(List.of("true")),
                Duration.ofHours(1),
                true);
    }

    @Test
    void keptQueuesStagesAndAuditsStand() throws IOException, SQLException, URISyntaxException {
        unpack("kept-market-2");
        try (SimulatedMarket market = new SimulatedMarket(directory, Clock.offset(clock, Duration.ofMinutes(1)))) {
            market.startOthers();
            assertThat(market.output("admin", "queue", "list", "--json"))
                    .contains("\"name\": \"lab\"", "\"budget\": \"30\"", "\"order\": \"deadline\"");
            assertThat(market.output("admin", "jobs", "2", "--json")).contains("\"queue\": \"lab\"");
            assertThat(market.output("admin", "jobs", "3", "--json")).contains("\"stage\": \"map\"");
            assertThat(new BankClient(market.caller("admin"))
                            .call(CustodyApi.LAST_AUDIT, new Empty())
                            .toString())
                    .contains("blocks=13");
        }
    }

    @Test
    void aKeptBackupIsRestoredAndServes() throws IOException {
        Files.move(directory.resolve("bank"), directory.resolve("lost"));
        Backup.restore(directory.resolve("backup.db"), directory.resolve("bank"), clock);
        try (SimulatedMarket market = new SimulatedMarket(directory, clock)) {
            assertEconomyStands(market);
        }
    }

    @Test
    void aKeptProfileKnowsTheBanksHistoryWithoutAskingIt() {
        Trust trust = Identity.load(directory.resolve("alice")).orElseThrow().trust();
        assertThat(trust.charter().keys()).hasSize(2);
        assertThat(trust.charter().gaps()).hasSize(1);
        assertThat(trust.entry(submission("unused.token").token().orElseThrow().receipt())
                        .amount())
                .isEqualTo(Credits.of(2));
        assertThatThrownBy(() -> trust.certificate(Identity.load(directory.resolve("mallory"))
                        .orElseThrow()
                        .certificate()))
                .hasMessageContaining("revoked");
    }

    @Test
    void aKeptLayoutIsRead() {
        assertThat(Layout.fileIn(directory).read()).contains(new Layout(1, 7700, 2));
    }
}
