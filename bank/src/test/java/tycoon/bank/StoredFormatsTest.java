package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;
import static tycoon.bank.TestBank.settlement;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.SigningKey;
import tycoon.security.TlsKey;
import tycoon.service.Database;
import tycoon.service.Listen;

/**
 * The files in {@code v1/} are what {@link #trade} left behind in the first version of each format. People keep
 * receipts and databases, so the files never change: a new format gets a folder of its own.
 */
class StoredFormatsTest {
    private static final RequestId HOLDS = new RequestId("three-holds");
    private static final RequestId OVERDRAFT = new RequestId("an-overdraft");
    private static final Bytes CAROLS_SECRET = Bytes.of("carol's secret".getBytes(UTF_8));
    private static final Endpoint SLS = new Endpoint(Listen.LOOPBACK, 7001, Digest.ZERO);
    private static final List<Payment> THREE_HOLDS = List.of(
            payment("host0", "10"),
            new Payment(new Name("host0"), Credits.parse("2.000000001"), Optional.of("\"café\" \\ 😀")),
            payment("host0", "5"));

    @TempDir
    Path directory;

    private static String golden(String name) throws IOException {
        try (InputStream file = StoredFormatsTest.class.getResourceAsStream("v1/" + name)) {
            return new String(file.readAllBytes(), UTF_8).strip();
        }
    }

    private static Receipt goldenReceipt() throws IOException {
        return Json.readStrictly(golden("receipt.json").getBytes(UTF_8), Receipt.class);
    }

    /** Leaves a row in every table and an entry of every kind, and returns the receipt of the second hold. */
    private static Receipt trade(TestBank bank) {
        BankClient alice = bank.add("alice", Role.USER, "100");
        BankClient host = bank.add("host0", Role.HOST, "0");
        bank.add("sls0", Role.SLS, "0").announceSls(SLS);
        BankApi.NewInvite carol = new BankApi.NewInvite(
                new Name("carol"), Role.USER, Credits.of(7), Duration.ofDays(1), Digest.of(CAROLS_SECRET.toArray()));
        bank.caller("admin").call(bank.peer(), BankApi.INVITE, carol);
        bank.advance(Duration.ofNanos(1_500_999_999));
        Receipt receipt = alice.hold(HOLDS, THREE_HOLDS).get(1);
        refusalOf(() -> alice.transfer(OVERDRAFT, payment("admin", "83")));
        alice.transfer(newId(), payment("admin", "1"));
        host.settle(List.of(settlement(2, "4", false), settlement(4, "1", true)));
        return receipt;
    }

    @Test
    void theSameTradeIsWrittenByteForByteAsItWas() throws IOException {
        Database.open(directory.resolve(Vault.DATABASE_FILE), Bank.class);
        Files.writeString(directory.resolve(Vault.KEY_FILE), golden("test-bank.key"));
        Files.writeString(directory.resolve("tls.pem"), TlsKey.generatePem(new SecureRandom()));

        try (TestBank bank = TestBank.founded(directory)) {
            Receipt receipt = trade(bank);

            assertThat(receipt.entry().toArray()).asString(UTF_8).isEqualTo(golden("entry.json"));
            assertThat(receipt.block().payload().toArray()).asString(UTF_8).isEqualTo(golden("header.json"));
            assertThat(Json.pretty(receipt)).isEqualTo(golden("receipt.json"));
        }
    }

    @Test
    void aKeptReceiptStillChecks() throws IOException {
        Entry entry = goldenReceipt()
                .verify(SigningKey.fromPem(golden("test-bank.key")).verifyingKey());

        assertThat(entry.number()).isEqualTo(3);
        assertThat(new Payment(entry.payee(), entry.amount(), entry.memo())).isEqualTo(THREE_HOLDS.get(1));
    }

    @Test
    void aKeptDatabaseCarriesOnWhereItStopped() throws IOException, SQLException {
        try (Connection sql = DriverManager.getConnection("jdbc:sqlite:" + directory.resolve(Vault.DATABASE_FILE));
                Statement script = sql.createStatement()) {
            script.executeUpdate(golden("bank.sql"));
        }
        Files.writeString(directory.resolve(Vault.KEY_FILE), golden("test-bank.key"));
        Files.writeString(directory.resolve("tls.pem"), TlsKey.generatePem(new SecureRandom()));

        try (TestBank bank = new TestBank(directory)) {
            for (String member : List.of("admin", "alice", "host0", "carol")) {
                bank.join(member, CAROLS_SECRET, TestBank.keyOf(member));
            }
            BankClient alice = bank.as("alice");
            assertThat(alice.hold(HOLDS, THREE_HOLDS).get(1)).isEqualTo(goldenReceipt());
            assertThat(alice.balance()).isEqualTo(balance("85.999999999", "8.000000001"));
            assertThat(refusalOf(() -> alice.transfer(OVERDRAFT, payment("admin", "83")))
                            .code())
                    .isEqualTo(ErrorCode.INSUFFICIENT_FUNDS);
            assertThat(alice.listSls()).containsExactly(new Peer(new Name("sls0"), SLS));
            assertThat(bank.as("carol").balance()).isEqualTo(balance("7", "0"));

            assertThat(bank.as("host0").settle(List.of(settlement(2, "5", true))))
                    .isEmpty();

            assertThat(alice.balance()).isEqualTo(balance("90.999999999", "2.000000001"));
            bank.audit();
        }
    }
}
