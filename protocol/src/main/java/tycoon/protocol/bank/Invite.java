package tycoon.protocol.bank;

import java.util.Base64;
import java.util.Optional;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;

/**
 * All that a newcomer needs to find, trust and join the bank. Whoever holds it can use it, once.
 *
 * @param bankKey the fingerprint of the bank's first signing key
 * @param replaces whether it is for a member who is to have a new key
 */
public record Invite(Endpoint bank, Digest bankKey, Name name, Role role, Bytes secret, Optional<Boolean> replaces) {
    public static final int SECRET_BYTES = 16;

    private static final String PREFIX = "tycoon1-";
    private static final int MAX_LENGTH = 2048;

    public Invite(Endpoint bank, Digest bankKey, Name name, Role role, Bytes secret) {
        this(bank, bankKey, name, role, secret, Optional.empty());
    }

    public Digest secretHash() {
        return Digest.of(secret.toArray());
    }

    /** Reads an invite, even if a mail program has broken it into lines or put invisible characters in it. */
    public static Invite parse(String text) {
        String joined = text.replaceAll("[\\s\\p{Z}\\p{Cf}]", "");
        if (!joined.startsWith(PREFIX) || joined.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "that is not an invite, which starts with " + PREFIX + " and comes from 'tycoon admin invite'");
        }
        try {
            return Json.read(Bytes.parse(joined.substring(PREFIX.length())).toArray(), Invite.class);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the invite is damaged or cut short; copy it again, whole", e);
        }
    }

    /** The one word to pass to the newcomer. */
    public String encode() {
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(Json.write(this));
    }

    @Override
    public String toString() {
        return "an invite for " + name;
    }
}
