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
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.KeyFile;
import tycoon.protocol.bank.Charter;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Database;

/**
 * The bank's database and its signing key, which are of use only together. A new key would disown every certificate
 * and receipt, and a new ledger under the old key would give out the numbers of old holds again.
 */
record Vault(Jdbi database, Seal seal) {
    static final String DATABASE_FILE = "bank.db";
    static final String KEY_FILE = "bank.key";
    static final String TLS_FILE = "tls.pem";

    private static final String NEXT_KEY_FILE = "bank.next.key";

    /** Opens a bank, founding it if there is none. */
    static Vault open(Path directory, Instant now, SecureRandom random) {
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
        Path file = directory.resolve(DATABASE_FILE);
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
        SigningKey key = KeyFile.readOrCreate(
                directory.resolve(NEXT_KEY_FILE), () -> SigningKey.dsa(random).toPem(), SigningKey::fromPem);
        Charter charter = database.inTransaction(sql -> {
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
                    "Copy it from another replica, or make a new one with 'tycoon admin rekey'.");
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
