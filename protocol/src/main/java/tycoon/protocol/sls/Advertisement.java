package tycoon.protocol.sls;

import java.time.Instant;
import java.util.List;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.Statement;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/**
 * What a host says of itself, signed with its own key so that an SLS need not be trusted.
 *
 * @param certificate the host's, from the bank
 * @param time when it was made, by the host's clock
 * @param images the root images that a VM there can be made from
 */
public record Advertisement(
        Name host,
        Envelope certificate,
        Endpoint endpoint,
        Instant time,
        Offer cpu,
        Offer memory,
        Offer disk,
        Availability availability,
        List<Name> images) {
    public static final Statement<Advertisement> STATEMENT = Statement.v1("advertisement", Advertisement.class);

    /** Whether a host runs tenants' work. */
    public enum Availability {
        OPEN,
        /** Its owner is using it, and its VMs are frozen meanwhile. */
        OWNER_BUSY,
        /** It takes no new accounts or credits. */
        DRAINING,
        /** A state from a later release. */
        UNKNOWN
    }

    /**
     * One resource on sale.
     *
     * @param capacity cores, or bytes
     * @param price the sum of the last period's charges
     * @param reservePrice the least bid that the host runs
     */
    public record Offer(double capacity, Rate price, Rate reservePrice) {}

    /** The advertisement, if a host that the bank certified signed it. */
    public static Advertisement verify(Envelope signed, VerifyingKey bankKey) {
        return verify(
                signed,
                Certificate.STATEMENT.verify(STATEMENT.unverified(signed).certificate(), bankKey));
    }

    /** The advertisement, if the holder of a certificate that is known to be good signed it, as a host. */
    public static Advertisement verify(Envelope signed, Certificate signer) {
        Advertisement advertisement = STATEMENT.verify(signed, signer.key());
        if (signer.role() != Role.HOST || !signer.name().equals(advertisement.host())) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    signer.name() + " is not the host " + advertisement.host(),
                    "A host may advertise only itself.");
        }
        return advertisement;
    }

    public Peer peer() {
        return new Peer(host, endpoint);
    }
}
