package tycoon.protocol.client;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.Optional;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.KeyFile;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/** An identity on disk. A key that is to replace its own waits in {@code identity.next.key}. */
record IdentityFiles(Path directory) {
    private static final int VERSION = 1;

    /**
     * The content of {@code identity.json}.
     *
     * @param invite the hash of the secret of the last one that was used
     */
    record Stored(
            int version,
            Name name,
            Role role,
            Endpoint bank,
            VerifyingKey bankKey,
            Envelope certificate,
            Optional<Digest> invite) {}

    Optional<Stored> stored() {
        return file().read();
    }

    Optional<Identity> load() {
        return stored().map(stored -> new Identity(
                stored.name(),
                stored.role(),
                certifiedKey(stored),
                stored.certificate(),
                new Peer(Name.BANK, stored.bank()),
                Trust.keptIn(directory, stored.bankKey())));
    }

    /** The certificate is written before the key is moved, and this finishes what a crash left between the two. */
    private SigningKey certifiedKey(Stored stored) {
        if (hasNextKey()
                && KeyFile.read(nextKeyFile(), SigningKey::fromPem)
                        .verifyingKey()
                        .equals(Certificate.STATEMENT
                                .unverified(stored.certificate())
                                .key())) {
            try {
                Files.move(nextKeyFile(), keyFile(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw Failure.ofFile("replace", keyFile(), e);
            }
        }
        return KeyFile.read(keyFile(), SigningKey::fromPem);
    }

    void write(Invite invite, BankApi.Joined joined) {
        Certificate member = Certificate.STATEMENT.unverified(joined.certificate());
        joined.bulletin().ifPresent(Trust.keptIn(directory, joined.bankKey())::hear);
        file().write(new Stored(
                VERSION,
                member.name(),
                member.role(),
                invite.bank(),
                joined.bankKey(),
                joined.certificate(),
                Optional.of(invite.secretHash())));
    }

    SigningKey key(SecureRandom random) {
        return readOrMake(keyFile(), random);
    }

    SigningKey nextKey(SecureRandom random) {
        return readOrMake(nextKeyFile(), random);
    }

    boolean hasNextKey() {
        return Files.exists(nextKeyFile());
    }

    private static SigningKey readOrMake(Path file, SecureRandom random) {
        return KeyFile.readOrCreate(file, () -> SigningKey.ed25519(random).toPem(), SigningKey::fromPem);
    }

    private Path keyFile() {
        return directory.resolve("identity.key");
    }

    private Path nextKeyFile() {
        return directory.resolve("identity.next.key");
    }

    private JsonFile<Stored> file() {
        return new JsonFile<>(directory.resolve("identity.json"), Stored.class, VERSION);
    }
}
