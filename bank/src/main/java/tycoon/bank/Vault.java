package tycoon.bank;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.KeyFile;
import tycoon.protocol.bank.Charter;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Database;
import tycoon.service.PostgresUrl;
import tycoon.service.Storage;

/**
 * The bank's database and its signing key, which are of use only together. A new key would disown every certificate
 * and receipt, and a new ledger under the old key would give out the numbers of old holds again.
 */
record Vault(Jdbi database, Seal seal) {
    static final String DATABASE_FILE = "bank.db";
    static final String KEY_FILE = "bank.key";
    static final String TLS_FILE = "tls.pem";

    private static final String NEXT_KEY_FILE = "bank.next.key";
    private static final String PIN = "pin";

    private record Pin(Digest pin) {}

    /** Opens a bank, founding it if there is none. */
    static Vault open(Path directory, Instant now, SecureRandom random) {
        return open(storage(directory, Optional.empty()), now, random);
    }

    static Storage storage(Path directory, Optional<PostgresUrl> given) {
        return Storage.of(directory, Bank.class, given);
    }

    static Vault open(Storage storage, Instant now, SecureRandom random) {
        return storage.isShared() ? openShared(storage, now, random) : openFile(storage.directory(), now, random);
    }

    /** Of replicas that start at once, one founds the bank. Its key gets its name only after the commit. */
    private static Vault openShared(Storage storage, Instant now, SecureRandom random) {
        Path directory = storage.directory();
        Jdbi database = storage.open();
        database.useTransaction(sql -> {
            Database.allowLongWork(sql);
            Notices notices = new Notices(sql);
            notices.lock();
            if (!isFounded(sql)) {
                if (Files.exists(directory.resolve(KEY_FILE))) {
                    throw noLedger(storage);
                }
                SigningKey key = nextKey(directory, random);
                storage.save();
                notices.proclaim(new Seal(key, Charter.founding(key.verifyingKey())), now);
            }
        });
        Charter charter = charter(database).orElseThrow();
        Vault vault = new Vault(database, new Seal(key(directory, charter), charter));
        storage.save();
        return vault;
    }

    static boolean isFounded(Handle sql) {
        return new Notices(sql).charter().isPresent();
    }

    private static Failure noLedger(Storage storage) {
        return new Failure(
                ErrorCode.LOCAL,
                storage + " holds no ledger for the bank in " + storage.directory(),
                "Check the URL, restore the ledger with 'tycoon admin restore', or found a new market in an empty directory.");
    }

    private static SigningKey nextKey(Path directory, SecureRandom random) {
        return KeyFile.readOrCreate(
                directory.resolve(NEXT_KEY_FILE), () -> SigningKey.dsa(random).toPem(), SigningKey::fromPem);
    }

    /** Refuses a replica that no member would accept. The first to ask sets the pin. */
    static void requirePin(Handle sql, Digest pin, Path directory) {
        Optional<Pin> known = new Documents(sql).read(PIN, Pin.class);
        if (known.isEmpty()) {
            setPin(sql, pin);
        } else if (!known.get().pin().equals(pin)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    directory.resolve(TLS_FILE) + " is not the TLS key that this bank's members know",
                    "Copy it from another replica.");
        }
    }

    static void setPin(Handle sql, Digest pin) {
        new Documents(sql).write(PIN, new Pin(pin));
    }

    private static Vault openFile(Path directory, Instant now, SecureRandom random) {
        // The database is made before the key, so a key without one always means a loss.
        Jdbi database = Files.exists(directory.resolve(KEY_FILE))
                ? existing(directory)
                : Database.open(directory.resolve(DATABASE_FILE), Bank.class);
        Optional<Charter> charter = charter(database);
        if (charter.isPresent()) {
            return new Vault(database, new Seal(key(directory, charter.get()), charter.get()));
        }
        Optional<Envelope> issued = database.withHandle(
                sql -> new Members(sql).certificates().stream().findFirst());
        Path keyFile = directory.resolve(KEY_FILE);
        SigningKey key = issued.isPresent()
                ? KeyFile.read(keyFile, SigningKey::fromPem)
                : KeyFile.readOrCreate(keyFile, () -> SigningKey.dsa(random).toPem(), SigningKey::fromPem);
        if (issued.isPresent() && !issued.get().isSignedBy(key.verifyingKey())) {
            throw wrongKey(directory);
        }
        Seal seal = new Seal(key, Charter.founding(key.verifyingKey()));
        database.useTransaction(sql -> new Notices(sql).proclaim(seal, now));
        return new Vault(database, seal);
    }

    /** The database of a bank that has been founded. */
    static Jdbi existing(Path directory) {
        Storage storage = storage(directory, Optional.empty());
        if (storage.isShared()) {
            Jdbi database = storage.open();
            if (!Database.snapshot(database, Vault::isFounded)) {
                throw noLedger(storage);
            }
            return database;
        }
        Path file = storage.file();
        if (file.toFile().length() == 0) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the ledger " + file + " is missing or empty",
                    "Check the directory, restore it from a backup, or found a new market in an empty one.");
        }
        return Database.open(file, Bank.class);
    }

    /** The stored charter, which must be signed by the key that it names as the present one. */
    static Optional<Charter> charter(Jdbi database) {
        return database.withHandle(sql -> new Notices(sql).charter())
                .map(signed -> Charter.STATEMENT.verify(
                        signed, Charter.STATEMENT.unverified(signed).presentKey()));
    }

    /**
     * Puts a new key in place of the present one, which it does not need. The key is on disk before the charter names it,
     * and takes its place after.
     */
    static Charter replaceKey(Path directory, Jdbi database, Charter old, Instant now, SecureRandom random) {
        promote(directory, old);
        SigningKey key = nextKey(directory, random);
        Charter charter = database.inTransaction(sql -> {
            Database.allowLongWork(sql);
            new Notices(sql).lock();
            if (!new Notices(sql).charter().map(Charter.STATEMENT::unverified).equals(Optional.of(old))) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "the bank's key has just been replaced from another directory",
                        "Copy bank.key from there.");
            }
            List<Charter.Term> keys = new ArrayList<>(old.keys());
            keys.add(new Charter.Term(key.verifyingKey(), new Chain(sql).tip().nextBlock()));
            Charter next = new Charter(
                    keys,
                    new Members(sql)
                            .certificates().stream()
                                    .map(signed -> Digest.of(signed.payload().toArray()))
                                    .toList(),
                    old.gaps());
            new Notices(sql).proclaim(new Seal(key, next), now);
            return next;
        });
        promote(directory, charter);
        return charter;
    }

    static SigningKey key(Path directory, Charter charter) {
        promote(directory, charter);
        Path file = directory.resolve(KEY_FILE);
        if (Files.notExists(file)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the key " + file + " is missing",
                    "Copy it and tls.pem from another replica, or make a new one with 'tycoon admin rekey'.");
        }
        SigningKey key = KeyFile.read(file, SigningKey::fromPem);
        if (!key.verifyingKey().equals(charter.presentKey())) {
            throw wrongKey(directory);
        }
        return key;
    }

    private static void promote(Path directory, Charter charter) {
        Path next = directory.resolve(NEXT_KEY_FILE);
        if (Files.exists(next)
                && KeyFile.read(next, SigningKey::fromPem).verifyingKey().equals(charter.presentKey())) {
            try {
                Files.move(next, directory.resolve(KEY_FILE), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw Failure.ofFile("replace", directory.resolve(KEY_FILE), e);
            }
        }
    }

    private static Failure wrongKey(Path directory) {
        return new Failure(
                ErrorCode.LOCAL,
                directory.resolve(KEY_FILE) + " is not the key of the ledger that it is used with",
                "Copy the present key from another replica, or restore both from one backup.");
    }
}
