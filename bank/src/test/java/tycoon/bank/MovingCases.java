package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.RANDOM;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Receipt;
import tycoon.service.Listen;
import tycoon.service.PostgresUrl;

/** A ledger's way into and out of the database that {@link OnPostgresTest} provides. */
abstract class MovingCases extends BankFixture {
    private void start(Path place, PostgresUrl url) {
        Bank.start(place, Optional.of(url), Listen.loopback(0), Optional.empty(), bank.clock, RANDOM)
                .close();
    }

    private void restore(Path backup, Optional<PostgresUrl> url) {
        bank.whileStopped(() -> {
            assertThat(bank.directory
                            .toFile()
                            .renameTo(directory.resolve("lost-" + newId()).toFile()))
                    .isTrue();
            Backup.restore(backup, bank.directory, url, bank.clock);
        });
    }

    @Test
    void aLedgerGoesThroughABackupToSqliteAndIsMovedBack() throws IOException {
        RequestId id = newId();
        Receipt receipt = alice.transfer(id, payment("admin", "1"));
        host.settle(List.of(TestBank.settlement(hold(alice, payment("host0", "10")), "2.5", false)));
        List<Map<String, Object>> money = bank.money();
        PostgresUrl occupied =
                Vault.storage(bank.directory, Optional.empty()).url().orElseThrow();
        PostgresUrl empty = TestBank.newDatabase();
        Backup.take(bank.directory, directory.resolve("backup"));
        restore(directory.resolve("backup"), Optional.empty());

        assertRefused(ErrorCode.LOCAL, "already running", () -> Bank.moveDatabase(bank.directory, empty));
        bank.whileStopped(() -> {
            assertRefused(ErrorCode.LOCAL, "keeps its data in", () -> start(bank.directory, empty));
            assertRefused(ErrorCode.LOCAL, "data already", () -> Bank.moveDatabase(bank.directory, occupied));
            long rows = Bank.moveDatabase(bank.directory, empty);
            // As a move that was killed before its last step leaves it.
            assertThat(bank.directory
                            .resolve("bank.db.moved")
                            .toFile()
                            .renameTo(bank.directory.resolve("bank.db").toFile()))
                    .isTrue();
            assertThat(Bank.moveDatabase(bank.directory, empty)).isEqualTo(rows);
        });

        assertThat(bank.money()).isEqualTo(money);
        assertThat(alice.transfer(id, payment("admin", "1"))).isEqualTo(receipt);
        assertThat(bank.fault()).isEmpty();
        assertThat(bank.directory.resolve("bank.db")).doesNotExist();
        assertThat(Files.getPosixFilePermissions(bank.directory.resolve("database.json")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aBackupIsRestoredOnlyIntoAnEmptyDatabase() {
        Path backup = directory.resolve("backup");
        Backup.take(bank.directory, backup);
        alice.transfer(newId(), payment("admin", "1"));
        assertRefused(
                ErrorCode.LOCAL,
                "data already",
                () -> Backup.restore(
                        backup,
                        directory.resolve("new"),
                        Vault.storage(bank.directory, Optional.empty()).url(),
                        bank.clock));

        restore(backup, Optional.of(TestBank.newDatabase()));

        alice.transfer(newId(), payment("admin", "2"));
        assertThat(alice.balance()).isEqualTo(balance("98", "0"));
        assertThat(bank.fault()).isEmpty();
        assertThat(bank.directory.resolve("bank.db")).doesNotExist();
    }

    @Test
    void aWrongUrlIsRefusedWithoutItsPasswordAndIsNotKept() {
        String wrong = TestBank.postgres.orElseThrow().url().replace("@", "-hunter2@");
        bank.whileStopped(() -> {
            assertRefused(ErrorCode.LOCAL, "holds no ledger", () -> start(bank.directory, TestBank.newDatabase()));
            assertThat(TestBank.refusalOf(() -> start(bank.directory, PostgresUrl.parse(wrong)))
                            .cause())
                    .contains("password authentication failed")
                    .doesNotContain("hunter2");
        });

        assertThat(alice.balance()).isEqualTo(balance("100", "0"));
    }

    @Test
    void namesAreInTheSameOrderWhateverTheServersLocale() {
        Stream.of("ab", "a-c").forEach(name -> bank.add(name, Role.USER, "0"));

        List<Members.Party> savers = bank.database().withHandle(sql -> new Members(sql).savers("", bank.now(), 2));

        assertThat(savers).extracting(party -> party.name().text()).containsExactly("a-c", "ab");
    }
}
