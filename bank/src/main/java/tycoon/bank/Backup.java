package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.KeyFile;
import tycoon.protocol.bank.Charter;
import tycoon.security.PrivateFiles;
import tycoon.service.Database;
import tycoon.service.PostgresUrl;
import tycoon.service.Roster;
import tycoon.service.StateDirectory;
import tycoon.service.Storage;
import tycoon.service.Tables;

/** A whole bank in one file: an SQLite database of the bank's schema, with its keys as two further documents. */
public final class Backup {
    private static final List<String> KEYS = List.of(Vault.KEY_FILE, Vault.TLS_FILE);
    private static final Instant GAP_EPOCH = Instant.parse("2026-01-01T00:00:00Z");

    /** More entries than a bank can make in a second, so that the clock gives a number that no lost entry had. */
    private static final long ENTRIES_A_SECOND = 100_000;

    private static final long LEAST_GAP = 1_000_000_000;

    private record Key(String pem) {}

    /**
     * What a backup holds.
     *
     * @param lastEntry 0 if there is none
     */
    public record Summary(long blocks, long lastEntry) {}

    private Backup() {}

    /** Writes a new file, whole or not at all, with the bank as it is at one moment. The bank may be running. */
    public static Summary take(Path directory, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure(ErrorCode.LOCAL, file + " already exists", "Name a new file.");
        }
        Jdbi bank = Vault.existing(directory);
        try (Scratch scratch = Scratch.beside(file)) {
            Jdbi copy = Database.open(scratch.file(), Bank.class);
            Database.snapshot(bank, from -> copy.inTransaction(to -> Tables.copy(from, to)));
            Vault.charter(copy).ifPresent(charter -> Vault.key(directory, charter));
            copy.useTransaction(sql -> KEYS.forEach(name ->
                    new Documents(sql).write(name, new Key(KeyFile.read(directory.resolve(name), pem -> pem)))));
            Summary summary = copy.withHandle(Backup::summary);
            scratch.moveTo(file);
            return summary;
        } catch (JdbiException e) {
            throw Database.failure("write " + file, e);
        }
    }

    /**
     * Makes a bank in a directory that has none, from a backup that passes an audit. The numbers of the entries that the bank
     * made after the backup become void, and are never given out again.
     */
    public static Summary restore(Path file, Path directory, Clock clock) {
        return restore(file, directory, Optional.empty(), clock);
    }

    /** The same, into an empty PostgreSQL database if one is given or the directory names one. */
    public static Summary restore(Path file, Path directory, Optional<PostgresUrl> database, Clock clock) {
        try (StateDirectory state = StateDirectory.takeStopped(directory);
                Scratch scratch = Scratch.beside(state.path().resolve(Vault.DATABASE_FILE))) {
            if (Files.exists(state.path().resolve(Vault.DATABASE_FILE))) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        directory + " holds a ledger already",
                        "Move the directory aside and restore to a new one, so that nothing is lost.");
            }
            Storage storage = Vault.storage(state.path(), database);
            if (storage.isShared() && Database.snapshot(storage.open(), Vault::isFounded)) {
                throw storage.occupied();
            }
            Jdbi copy = unpack(file, scratch.file());
            Charter charter = Vault.charter(copy).orElseThrow(() -> notABackup(file));
            copy.inTransaction(new Audit(charter, clock.instant())::run).fault().ifPresent(fault -> {
                throw new Failure(ErrorCode.LOCAL, file + " fails its audit: " + fault, "Restore another backup.");
            });
            Summary summary = copy.withHandle(Backup::summary);
            copy.useTransaction(sql -> {
                new Roster(sql).clear();
                KEYS.forEach(name -> extract(sql, name, state.path(), file));
                new Notices(sql)
                        .proclaim(
                                new Seal(
                                        Vault.key(state.path(), charter),
                                        withGap(charter, summary.lastEntry() + 1, clock.instant())),
                                clock.instant());
            });
            if (storage.isShared()) {
                storage.fill(copy, Vault::isFounded);
            } else {
                scratch.moveTo(storage.file());
            }
            return summary;
        } catch (JdbiException e) {
            throw Database.failure("restore " + file, e);
        }
    }

    private static Jdbi unpack(Path file, Path copy) {
        try {
            Files.copy(file, copy);
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
        if (!Database.isSqliteFile(copy)) {
            throw notABackup(file);
        }
        return Database.open(copy, Bank.class);
    }

    private static void extract(Handle sql, String name, Path directory, Path backup) {
        Key key = new Documents(sql).read(name, Key.class).orElseThrow(() -> notABackup(backup));
        // Or the key would stay in the database's free pages.
        sql.execute("PRAGMA secure_delete = ON");
        sql.execute("DELETE FROM documents WHERE name = ?", name);
        try {
            PrivateFiles.replace(directory.resolve(name), key.pem().getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", directory.resolve(name), e);
        }
    }

    private static Charter withGap(Charter charter, long first, Instant now) {
        long floor = charter.gaps().stream().mapToLong(Charter.Gap::next).reduce(first, Math::max);
        List<Charter.Gap> gaps = new ArrayList<>(charter.gaps());
        gaps.add(new Charter.Gap(
                first,
                Math.max(floor + LEAST_GAP, Duration.between(GAP_EPOCH, now).toSeconds() * ENTRIES_A_SECOND),
                now.truncatedTo(ChronoUnit.SECONDS)));
        return new Charter(charter.keys(), charter.vouched(), gaps);
    }

    private static Summary summary(Handle sql) {
        Block.Tip tip = new Chain(sql).tip();
        return new Summary(tip.nextBlock() - 1, tip.nextEntry() - 1);
    }

    private static Failure notABackup(Path file) {
        return new Failure(
                ErrorCode.LOCAL, file + " is not a backup of a bank", "Use a file that 'tycoon admin backup' wrote.");
    }
}
