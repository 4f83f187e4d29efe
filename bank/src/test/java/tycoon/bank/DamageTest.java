package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.RANDOM;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.security.SigningKey;
import tycoon.service.Listen;

class DamageTest {
    @TempDir
    Path directory;

    private TestBank bank;
    private BankClient alice;

    @BeforeEach
    void start() {
        bank = TestBank.founded(directory.resolve("bank"));
        alice = bank.add("alice", Role.USER, "100");
    }

    @AfterEach
    void stop() {
        bank.close();
    }

    /** A statement fails; SQLite ends the transaction by itself, as on a full disk; the COMMIT itself fails. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT RAISE(ABORT, 'fault')",
                "SELECT RAISE(ROLLBACK, 'fault')",
                "INSERT INTO orphans VALUES ('nobody')"
            })
    void aFailedCommitLeavesNothingAndTheRequestCanBeSentAgain(String fault) {
        bank.database().useHandle(sql -> {
            sql.execute("CREATE TABLE orphans (name TEXT REFERENCES members (name) DEFERRABLE INITIALLY DEFERRED)");
            sql.execute("CREATE TRIGGER fault AFTER UPDATE ON balances BEGIN " + fault + "; END");
        });
        List<Map<String, Object>> before = bank.money();
        RequestId id = newId();

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(refusalOf(() -> alice.transfer(id, payment("admin", "30")))
                            .code())
                    .isEqualTo(ErrorCode.UNAVAILABLE);
            assertThat(bank.money()).isEqualTo(before);
            assertThat(alice.balance()).isEqualTo(balance("100", "0"));
        }
        bank.database().useHandle(sql -> sql.execute("DROP TRIGGER fault"));

        assertThat(alice.transfer(id, payment("admin", "30")).verify(bank.key()).number())
                .isEqualTo(2);
        assertThat(alice.balance()).isEqualTo(balance("70", "0"));
        bank.audit();
    }

    @Test
    void anAlteredEntryGetsNoReceipt() {
        bank.database().useHandle(sql -> sql.execute("UPDATE entries SET json = replace(json, '\"100\"', '\"900\"')"));

        assertThat(refusalOf(() -> alice.receipt(1)).code()).isEqualTo(ErrorCode.INTERNAL);
    }

    @Test
    void aCertificateNewerThanARestoredBackupSpendsNothing() throws IOException {
        Path database = bank.directory.resolve(Vault.DATABASE_FILE);
        bank.close();
        Path backup = Files.copy(database, directory.resolve("backup"));
        bank.restart();
        BankClient forgotten = bank.add("bob", Role.USER, "1");
        bank.close();
        Files.copy(backup, database, StandardCopyOption.REPLACE_EXISTING);
        bank.restart();
        bank.join("bob", bank.invite("bob", Role.USER, "50").secret(), SigningKey.ed25519(RANDOM));

        assertThat(refusalOf(() -> forgotten.transfer(newId(), payment("alice", "1")))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(refusalOf(forgotten::balance).code()).isEqualTo(ErrorCode.FORBIDDEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {Vault.KEY_FILE, Vault.DATABASE_FILE, "tls.pem"})
    void aLostFileIsNamedAndNotMadeAnew(String name) throws IOException {
        Path file = bank.directory.resolve(name);
        bank.close();
        Path away = Files.move(file, directory.resolve("away"));

        assertThat(refusalOf(bank::restart).cause()).contains(name, "is missing");

        Files.move(away, file);
        bank.restart();
        assertThat(alice.balance()).isEqualTo(balance("100", "0"));
    }

    @Test
    void anotherBanksKeyIsRefused() throws IOException {
        Files.writeString(
                bank.directory.resolve(Vault.KEY_FILE), SigningKey.dsa(RANDOM).toPem());

        assertThat(refusalOf(bank::restart).cause()).contains("is not the key of the ledger");
    }

    @Test
    void aSecondBankOnTheDirectoryOrThePortLeavesTheFirstAlone() {
        Path other = directory.resolve("other");
        Listen taken = Listen.loopback(bank.peer().endpoint().port());

        assertThat(refusalOf(() -> new TestBank(bank.directory)).cause()).contains("already running");
        assertThat(refusalOf(() -> Bank.start(other, taken, bank.clock, RANDOM)).cause())
                .contains("cannot listen");

        assertThat(other.resolve(Vault.DATABASE_FILE)).doesNotExist();
        assertThat(alice.balance()).isEqualTo(balance("100", "0"));
    }
}
