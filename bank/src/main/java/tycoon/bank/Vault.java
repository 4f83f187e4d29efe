package tycoon.bank;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.KeyFile;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Database;

/**
 * The bank's database and its signing key, which are of use only together. A new key would disown every certificate
 * and receipt, and a new ledger under the old key would give out the numbers of old holds again.
 */
record Vault(Jdbi database, SigningKey key) {
    static final String DATABASE_FILE = "bank.db";
    static final String KEY_FILE = "bank.key";

    /** The database is made before the key, so a key without one always means a loss. */
    static Vault open(Path directory, SecureRandom random) {
        Path databaseFile = directory.resolve(DATABASE_FILE);
        Path keyFile = directory.resolve(KEY_FILE);
        if (Files.exists(keyFile) && databaseFile.toFile().length() == 0) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the ledger " + databaseFile + " is missing or empty",
                    "Restore it from a backup, or found a new market in an empty directory.");
        }
        Jdbi database = Database.open(databaseFile, Bank.class);
        Optional<Envelope> issued = database.withHandle(sql -> new Members(sql).anyCertificate());
        SigningKey key = issued.isPresent()
                ? KeyFile.read(keyFile, SigningKey::fromPem)
                : KeyFile.readOrCreate(keyFile, () -> SigningKey.dsa(random).toPem(), SigningKey::fromPem);
        if (issued.isPresent() && !issued.get().isSignedBy(key.verifyingKey())) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    keyFile + " is not the key of the ledger " + databaseFile,
                    "Restore both from the same backup.");
        }
        return new Vault(database, key);
    }
}
