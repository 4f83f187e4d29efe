package tycoon.protocol.client;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/**
 * A member of a market: a user, a host, an SLS or a broker. It lives in a directory as {@code identity.key} and {@code
 * identity.json}.
 *
 * @param certificate its signed {@link Certificate}
 */
public record Identity(Name name, Role role, SigningKey key, Envelope certificate, Peer bank, Trust trust) {
    /** One that has heard nothing of the bank but its first key. */
    public Identity(Name name, Role role, SigningKey key, Envelope certificate, Peer bank, VerifyingKey bankKey) {
        this(name, role, key, certificate, bank, new Trust(bankKey));
    }

    /** The identity in a directory, or empty if none has joined there. */
    public static Optional<Identity> load(Path directory) {
        return new IdentityFiles(directory).load();
    }

    /**
     * Joins with a key that is made and kept in the directory, unless one is there and the invite is not to replace it. The
     * key is on disk before the bank hears of it, so a join that is cut short can be run again with the same invite.
     */
    public static Identity join(Path directory, Invite invite, Transport transport, Clock clock, SecureRandom random) {
        return new Joining(new IdentityFiles(directory), transport, clock, random).join(invite);
    }

    /** Gives the identity in a directory a new key, and has the old one revoked. One that was cut short is finished. */
    public static Identity rotate(Path directory, Transport transport, Clock clock, SecureRandom random) {
        return new Joining(new IdentityFiles(directory), transport, clock, random).rotate();
    }

    /** The key in a directory, which is made if there is none. A guest has one before joining, and joins with it. */
    public static SigningKey key(Path directory, SecureRandom random) {
        return new IdentityFiles(directory).key(random);
    }

    /** The bank's first key, by which the market is known. {@link #trust} checks signatures. */
    public VerifyingKey bankKey() {
        return trust.charter().firstKey();
    }

    /** The bank at the addresses that it last gave out, and then at those that it had when this member joined. */
    public Peer bankNow() {
        Endpoint joined = bank.endpoint();
        return trust.bulletin()
                .replicas()
                .map(replicas -> new Peer(
                        bank.name(),
                        Endpoint.of(
                                Stream.concat(replicas.stream(), joined.addresses().stream())
                                        .toList(),
                                joined.pin())))
                .orElse(bank);
    }
}
