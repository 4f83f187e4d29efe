package tycoon.protocol.broker;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Optional;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Statement;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Identity;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/**
 * A transfer token: the receipt for a hold to a broker, and the payer's word on who may spend it. It works once.
 *
 * @param broker where the broker was when the token was made
 * @param payer the payer's signed {@link Certificate}
 * @param terms the {@link Terms}, signed by the payer
 */
public record Token(Peer broker, Receipt receipt, Envelope payer, Envelope terms) {
    private static final String PREFIX = "tycoon-token1-";
    private static final int MAX_LENGTH = 32 * 1024;

    /**
     * Who may spend a hold.
     *
     * @param spender the fingerprint of the one key that may; absent for a gift, which its bearer may
     */
    public record Terms(long hold, Name broker, Optional<Digest> spender) {
        public static final Statement<Terms> STATEMENT = Statement.v1("token", Terms.class);
    }

    public static Token issue(Identity payer, Peer broker, Receipt receipt, Optional<Digest> spender) {
        Terms terms = new Terms(receipt.unverified().number(), broker.name(), spender);
        return new Token(broker, receipt, payer.certificate(), Terms.STATEMENT.sign(payer.key(), terms));
    }

    /** Reads a token, even if a mail program has broken it into lines or put invisible characters in it. */
    public static Token parse(String text) {
        String joined = text.replaceAll("[\\s\\p{Z}\\p{Cf}]", "");
        if (!joined.startsWith(PREFIX) || joined.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "that is not a token, which starts with " + PREFIX + " and comes from 'tycoon token create'");
        }
        try {
            return Json.read(Bytes.parse(joined.substring(PREFIX.length())).toArray(), Token.class);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the token is damaged or cut short; copy it again, whole", e);
        }
    }

    /** The one word to pass on. */
    public String encode() {
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(Json.write(this));
    }

    /** The hold, if this key may spend it at this broker at this time. Whether it has been spent is the broker's to know. */
    public Entry verify(Trust trust, Name payee, VerifyingKey spender, Instant now) {
        Entry hold;
        Certificate signer;
        Terms signed;
        try {
            hold = trust.entry(receipt);
            signer = trust.certificate(payer);
            signed = Terms.STATEMENT.verify(terms, signer.key());
        } catch (Failure e) {
            if (e.code() == ErrorCode.REVOKED) {
                throw new Failure(
                        ErrorCode.BAD_TOKEN,
                        "the token was signed with a key that has been revoked or replaced",
                        "Its credits go back when it expires; ask for a new one.");
            }
            throw e.code() == ErrorCode.UNAVAILABLE ? e : forged(e.problem().cause());
        }
        if (hold.kind() != Entry.Kind.HOLD
                || hold.number() != signed.hold()
                || !hold.payer().equals(signer.name())) {
            throw forged("its terms are not signed by the payer of its hold");
        } else if (!hold.payee().equals(payee) || !signed.broker().equals(payee)) {
            throw new Failure(
                    ErrorCode.BAD_TOKEN,
                    "the token is made out to " + hold.payee() + ", not to " + payee,
                    "Use it with that broker.");
        } else if (signed.spender()
                .filter(key -> !key.equals(spender.fingerprint()))
                .isPresent()) {
            throw new Failure(
                    ErrorCode.BAD_TOKEN,
                    "the token is bound to another key than yours",
                    "Ask " + hold.payer() + " for a gift, or for one bound to the key " + spender.fingerprint() + ".");
        } else if (hold.expires().filter(expires -> !now.isBefore(expires)).isPresent()) {
            throw new Failure(
                    ErrorCode.BAD_TOKEN,
                    "the token expired at " + hold.expires().orElseThrow().truncatedTo(ChronoUnit.SECONDS),
                    "Its credits go back to " + hold.payer() + "; ask for a new one.");
        }
        return hold;
    }

    private static Failure forged(String why) {
        return new Failure(
                ErrorCode.BAD_TOKEN,
                "the token is forged, altered or from another market: " + why,
                "Use it exactly as 'tycoon token create' printed it.");
    }

    @Override
    public String toString() {
        return "a token for " + broker.name();
    }
}
