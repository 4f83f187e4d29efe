package tycoon.protocol.client;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Optional;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.KeyFile;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/**
 * A member of a market: a user, a host, an SLS or a broker. It lives in a directory as {@code identity.key} and {@code
 * identity.json}.
 *
 * @param certificate its signed {@link Certificate}
 */
public record Identity(Name name, Role role, SigningKey key, Envelope certificate, Peer bank, VerifyingKey bankKey) {
    private static final int VERSION = 1;
    private static final String KEY_FILE = "identity.key";

    private record Stored(
            int version, Name name, Role role, Endpoint bank, VerifyingKey bankKey, Envelope certificate) {}

    /** The identity in a directory, or empty if none has joined there. */
    public static Optional<Identity> load(Path directory) {
        return file(directory)
                .read()
                .map(stored -> new Identity(
                        stored.name,
                        stored.role,
                        KeyFile.read(directory.resolve(KEY_FILE), SigningKey::fromPem),
                        stored.certificate,
                        new Peer(Name.BANK, stored.bank),
                        stored.bankKey));
    }

    /**
     * Joins with a key that is made and kept in the directory, unless one is there. The key is on disk before the bank
     * hears of it, so a join that is cut short can be run again with the same invite.
     */
    public static Identity join(Path directory, Invite invite, Transport transport, Clock clock, SecureRandom random) {
        Optional<Identity> present = load(directory);
        if (present.isPresent()) {
            return present.get().requireSameAs(invite, directory);
        }
        SigningKey key = key(directory, random);
        Peer bank = new Peer(Name.BANK, invite.bank());
        Request<BankApi.Join> request = new Request<>(
                RequestId.random(random),
                invite.name(),
                Name.BANK,
                clock.instant(),
                BankApi.JOIN.path(),
                Optional.empty(),
                new BankApi.Join(invite.secret(), key.verifyingKey()));
        BankApi.Joined joined = Messenger.exchange(transport, bank, BankApi.JOIN, request.sign(key));
        Certificate certified = Certificate.STATEMENT.verify(joined.certificate(), joined.bankKey());
        if (!joined.bankKey().fingerprint().equals(invite.bankKey())
                || !certified.key().equals(key.verifyingKey())) {
            throw new Failure(
                    ErrorCode.BAD_INVITE,
                    bank + " is not the bank that the invite names",
                    "Ask the operator for a new invite.");
        }
        file(directory)
                .write(new Stored(
                        VERSION,
                        certified.name(),
                        certified.role(),
                        invite.bank(),
                        joined.bankKey(),
                        joined.certificate()));
        return new Identity(certified.name(), certified.role(), key, joined.certificate(), bank, joined.bankKey());
    }

    /** The key in a directory, which is made if there is none. A guest has one before joining, and joins with it. */
    public static SigningKey key(Path directory, SecureRandom random) {
        return KeyFile.readOrCreate(
                directory.resolve(KEY_FILE), () -> SigningKey.ed25519(random).toPem(), SigningKey::fromPem);
    }

    private Identity requireSameAs(Invite invite, Path directory) {
        if (!name.equals(invite.name()) || !bankKey.fingerprint().equals(invite.bankKey())) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    directory + " already holds the identity " + name + " of " + bank,
                    "Each identity needs a directory of its own; a user picks one with TYCOON_HOME.");
        }
        return this;
    }

    private static JsonFile<Stored> file(Path directory) {
        return new JsonFile<>(directory.resolve("identity.json"), Stored.class, VERSION);
    }
}
