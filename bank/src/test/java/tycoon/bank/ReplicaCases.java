package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.bank.TestBank.RANDOM;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.service.Listen;
import tycoon.service.PostgresUrl;
import tycoon.service.Service;

/** Several banks on one database, which {@link OnPostgresTest} provides. */
abstract class ReplicaCases extends BankFixture {
    private Path copy(String... files) throws IOException {
        Path other = Files.createTempDirectory(directory, "replica");
        for (String file : files) {
            Files.copy(bank.directory.resolve(file), other.resolve(file));
        }
        return other;
    }

    private Service start(Path place) {
        return Bank.start(place, Listen.loopback(0), bank.clock, RANDOM);
    }

    private Service replica() throws IOException {
        return start(copy(Vault.KEY_FILE, Vault.TLS_FILE, "database.json"));
    }

    private BankClient at(Service replica, String name) {
        Https https = new Https();
        return new BankClient(new Caller(
                bank.caller(name).identity(),
                (peer, path, body) -> https.post(new Peer(Name.BANK, replica.endpoint()), path, body),
                bank.clock,
                RANDOM));
    }

    @Test
    void replicasThatRaceSpendEachCreditAndAnswerEachRequestOnce() throws IOException {
        try (Service second = replica()) {
            List<RequestId> ids = Stream.generate(TestBank::newId).limit(40).toList();
            List<CompletableFuture<List<Optional<Receipt>>>> racers = Stream.of(alice, at(second, "alice"))
                    .map(client -> CompletableFuture.supplyAsync(
                            () -> ids.stream().map(id -> pay(client, id)).toList(), work -> new Thread(work).start()))
                    .toList();

            assertThat(racers.get(0).join())
                    .isEqualTo(racers.get(1).join())
                    .filteredOn(Optional::isPresent)
                    .hasSize(33);
            assertThat(available("alice", "admin")).containsExactly("1", "99");
            bank.audit();
        }
    }

    private static Optional<Receipt> pay(BankClient client, RequestId id) {
        try {
            return Optional.of(client.transfer(id, payment("admin", "3")));
        } catch (Failure e) {
            assertThat(e.code()).isEqualTo(ErrorCode.INSUFFICIENT_FUNDS);
            return Optional.empty();
        }
    }

    @Test
    void replicasThatRaceApplyEachPeriodOnce() throws InterruptedException {
        admin.call(
                EconomyApi.SET_POLICY,
                new Policy(Policy.Loop.OPEN, Duration.ofHours(1), Credits.of(1), Credits.ZERO, Optional.empty()));
        Vault vault = Vault.open(bank.directory, bank.now(), RANDOM);
        try (Writer one = new Writer(vault.database(), vault.seal(), bank.clock);
                Writer other = new Writer(vault.database(), vault.seal(), bank.clock)) {
            for (int round = 0; round < 20; round++) {
                bank.advance(Duration.ofHours(2));
                CompletableFuture.allOf(one.submit(Transaction::keepTime), other.submit(Transaction::keepTime))
                        .join();
            }
        }

        assertThat(available("alice", "admin")).containsExactly("140", "40");
        bank.audit();
    }

    @Test
    void invitesAndTheBulletinLeadToEveryReplica() throws IOException {
        try (Service second = replica()) {
            Invite invite = bank.invite("bob", Role.USER, "5");
            alice.readBulletin();
            BankClient roaming =
                    new BankClient(new Caller(bank.caller("alice").identity(), new Https(), bank.clock, RANDOM));
            roaming.balance();

            bank.whileStopped(() -> {
                assertThat(Identity.join(
                                        directory.resolve("bob"),
                                        Invite.parse(invite.encode()),
                                        new Https(),
                                        bank.clock,
                                        RANDOM)
                                .name())
                        .isEqualTo(BOB);
                roaming.transfer(newId(), payment("bob", "1"));
                assertThat(at(second, "alice").balance()).isEqualTo(balance("99", "0"));
            });
        }
    }

    @Test
    void aProfileHearsOfANewReplicaAsItIsUsed() throws IOException {
        Path home = directory.resolve("bob");
        Identity.join(home, bank.invite("bob", Role.USER, "5"), new Https(), bank.clock, RANDOM);
        Runnable command =
                () -> new BankClient(new Caller(Identity.load(home).orElseThrow(), new Https(), bank.clock, RANDOM))
                        .balance();
        try (Service second = replica()) {
            assertThat(home.resolve("bulletin.json").toFile().setLastModified(0))
                    .isTrue();
            command.run();

            assertThat(Identity.load(home).orElseThrow().bankNow().endpoint().addresses())
                    .containsAll(second.endpoint().addresses());
            bank.whileStopped(command);
        }
    }

    @Test
    void aReplicaNeedsBothKeysAndStopsWhenOneIsReplaced() throws IOException {
        Path keyless = copy("database.json");
        assertRefused(ErrorCode.LOCAL, "bank.key is missing", () -> start(keyless));
        Files.copy(bank.directory.resolve(Vault.KEY_FILE), keyless.resolve(Vault.KEY_FILE));
        assertRefused(ErrorCode.LOCAL, "not the TLS key", () -> start(keyless));

        try (Service second = replica()) {
            bank.whileStopped(() -> Bank.rekey(bank.directory, false, bank.clock, RANDOM));
            assertRefused(
                    ErrorCode.UNAVAILABLE,
                    "outdated key",
                    () -> at(second, "alice").transfer(newId(), payment("admin", "1")));
        }
    }

    @Test
    void ofBanksThatStartAtOnceOnAnEmptyDatabaseOneFoundsIt() {
        Optional<PostgresUrl> url = Optional.of(TestBank.newDatabase());
        List<CompletableFuture<String>> founders = Stream.of("one", "other")
                .map(name -> CompletableFuture.supplyAsync(
                                () -> {
                                    Vault.open(Vault.storage(directory.resolve(name), url), bank.now(), RANDOM);
                                    return "founded";
                                },
                                work -> new Thread(work).start())
                        .exceptionally(refusal ->
                                refusal.getMessage().replaceFirst(".*bank.key is missing.*", "needs the key")))
                .toList();

        assertThat(founders.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder("founded", "needs the key");
    }

    @Test
    void aDatabaseThatDiesOrHangsIsUnavailableUntilItIsBack() {
        RequestId id = newId();
        for (List<String> outage : List.of(List.of("kill", "start"), List.of("pause", "resume"))) {
            TestBank.postgres.orElseThrow().order(outage.get(0));
            try {
                assertRefused(
                        ErrorCode.UNAVAILABLE,
                        "cannot use its database",
                        () -> alice.transfer(id, payment("admin", "1")));
            } finally {
                TestBank.postgres.orElseThrow().order(outage.get(1));
            }
            await().atMost(Duration.ofMinutes(1)).ignoreException(Failure.class).until(() -> pay(id));
            assertThat(available("alice", "admin")).containsExactly("99", "1");
        }
    }

    private boolean pay(RequestId id) {
        return alice.transfer(id, payment("admin", "1")).unverified().payer().equals(ALICE);
    }
}
