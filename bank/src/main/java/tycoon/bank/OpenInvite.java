package tycoon.bank;

import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.security.Bytes;
import tycoon.security.Digest;

/**
 * The bank's side of an invite that nobody has used.
 *
 * @param credits granted on joining
 */
record OpenInvite(Name name, Role role, Credits credits, Digest secretHash, Instant expires) {
    /** The invite, if the secret opens it now. Without the secret, nothing shows whether a name is invited. */
    static OpenInvite unlock(Optional<OpenInvite> found, Name name, Bytes secret, Instant now) {
        byte[] hash = Digest.of(secret.toArray()).toArray();
        OpenInvite invite = found.filter(open -> MessageDigest.isEqual(open.secretHash.toArray(), hash))
                .orElseThrow(() -> new Failure(
                        ErrorCode.BAD_INVITE,
                        "this invite for " + name + " has been used or replaced, or is not from this bank",
                        "Ask the operator for a new one."));
        if (!now.isBefore(invite.expires)) {
            throw new Failure(
                    ErrorCode.BAD_INVITE,
                    "the invite for " + name + " expired at " + invite.expires.truncatedTo(ChronoUnit.SECONDS),
                    invite.role == Role.ADMIN
                            ? "Ask an admin for a new one; if there is none yet, restart the bank, which writes one."
                            : "Ask the operator for a new one.");
        }
        return invite;
    }
}
