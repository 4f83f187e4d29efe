package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.settlement;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.bank.Receipt;

class BackupTest extends BankFixture {
    private void restore(Path file) {
        bank.whileStopped(() -> {
            assertThat(bank.directory
                            .toFile()
                            .renameTo(directory.resolve("lost-" + newId()).toFile()))
                    .isTrue();
            Backup.restore(file, bank.directory, bank.clock);
        });
    }

    @Test
    void aBackupTakenUnderTrafficRestoresToASoundLedger() {
        AtomicBoolean going = new AtomicBoolean(true);
        CompletableFuture<?> traffic = CompletableFuture.runAsync(() -> {
            while (going.get()) {
                alice.transfer(newId(), payment("admin", "0.001"));
            }
        });
        await().until(() -> bank.available("admin").exceeds(Credits.parse("0.02")));
        Backup.Summary taken = Backup.take(bank.directory, directory.resolve("backup"));
        going.set(false);
        traffic.join();

        restore(directory.resolve("backup"));

        assertThat(admin.balance().available()).isEqualTo(new Credits((taken.lastEntry() - 1) * 1_000_000));
        assertThat(bank.fault()).isEmpty();
    }

    @Test
    void receiptsNewerThanTheBackupAreVoidAndTheirNumbersAreNeverUsedAgain() throws IOException {
        Path file = directory.resolve("backup");
        Receipt kept = alice.hold(newId(), List.of(payment("host0", "10"))).get(0);
        Backup.take(bank.directory, file);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        List<Receipt> lost = new ArrayList<>();
        for (int time = 0; time < 2; time++) {
            lost.add(alice.hold(newId(), List.of(payment("host0", "20"))).get(0));
            bank.advance(Duration.ofSeconds(1));
            restore(file);
        }
        Receipt fresh = alice.hold(newId(), List.of(payment("host0", "1"))).get(0);
        host.readBulletin();

        assertThat(alice.balance()).isEqualTo(balance("89", "11"));
        assertThat(host.trust().entry(kept).number()).isEqualTo(2);
        assertThat(host.trust().entry(fresh).number())
                .isGreaterThan(lost.get(1).unverified().number());
        for (Receipt receipt : lost) {
            assertRefused(ErrorCode.BAD_RECEIPT, "is void", () -> host.trust().entry(receipt));
            assertThat(host.settle(List.of(settlement(receipt.unverified().number(), "1", false))))
                    .hasSize(1);
        }
        assertThat(bank.fault()).isEmpty();
        assertThat(new String(
                        Files.readAllBytes(bank.directory.resolve(Vault.DATABASE_FILE)), StandardCharsets.ISO_8859_1))
                .doesNotContain("PRIVATE KEY");
    }

    @Test
    void nothingIsOverwrittenAndNothingDamagedIsRestored() throws IOException {
        Path file = directory.resolve("backup");
        Path target = directory.resolve("new");
        Backup.take(bank.directory, file);
        Path text = Files.writeString(directory.resolve("notes"), "notes");
        assertRefused(ErrorCode.LOCAL, "already exists", () -> Backup.take(bank.directory, text));
        assertRefused(ErrorCode.LOCAL, "missing", () -> Backup.take(target, directory.resolve("other")));
        assertRefused(ErrorCode.LOCAL, "already running", () -> Backup.restore(file, bank.directory, bank.clock));
        bank.whileStopped(() -> assertRefused(
                ErrorCode.LOCAL, "holds a ledger", () -> Backup.restore(file, bank.directory, bank.clock)));
        assertRefused(ErrorCode.LOCAL, "not a backup", () -> Backup.restore(text, target, bank.clock));
        Path cut = Files.write(directory.resolve("cut"), Arrays.copyOf(Files.readAllBytes(file), 20_000));
        assertRefused(ErrorCode.LOCAL, "cannot", () -> Backup.restore(cut, target, bank.clock));
        Jdbi.create("jdbc:sqlite:" + file).useHandle(sql -> sql.execute("UPDATE balances SET held_nanos = 1"));

        assertRefused(ErrorCode.LOCAL, "fails its audit", () -> Backup.restore(file, target, bank.clock));
        assertThat(target.toFile().list()).containsExactly("service.pid");
    }
}
