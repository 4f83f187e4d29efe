package tycoon.protocol.bank;

import java.util.List;
import java.util.Optional;
import tycoon.protocol.Address;
import tycoon.protocol.Name;
import tycoon.security.Digest;
import tycoon.security.VerifyingKey;

/**
 * What every member must know in order to check the bank's signatures. It is vouched for by the bank's pinned TLS key.
 *
 * @param edition differs whenever the rest does
 * @param revoked the fingerprints of members' keys that no longer speak for them
 * @param barred the members who have no key that does
 * @param replicas where the bank listens, if it is on PostgreSQL; those that have fallen silent come last
 */
public record Bulletin(
        long edition, Charter charter, List<Digest> revoked, List<Name> barred, Optional<List<Address>> replicas) {
    public Bulletin(long edition, Charter charter, List<Digest> revoked, List<Name> barred) {
        this(edition, charter, revoked, barred, Optional.empty());
    }

    /** What is believed of a bank that has not been asked. */
    public static Bulletin founding(VerifyingKey key) {
        return of(Charter.founding(key));
    }

    public static Bulletin of(Charter charter) {
        return new Bulletin(0, charter, List.of(), List.of());
    }
}
