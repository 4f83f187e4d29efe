package tycoon.protocol;

import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/**
 * A kind of signed document. Its format's version is part of the type that the signature covers.
 *
 * @param noun what to call it in a message
 */
public record Statement<T>(String noun, String payloadType, Class<T> type) {
    /** The first version of a kind, whose name is one lower-case word. */
    public static <T> Statement<T> v1(String name, Class<T> type) {
        return new Statement<>(name, "application/vnd.tycoon." + name + ".v1+json", type);
    }

    public Envelope sign(SigningKey key, T content) {
        return Envelope.sign(key, payloadType, Json.write(content));
    }

    /** The content, if the key signed it. */
    public T verify(Envelope envelope, VerifyingKey key) {
        if (!envelope.isSignedBy(key)) {
            throw new Failure(
                    ErrorCode.BAD_SIGNATURE,
                    "the signature on the " + noun + " is wrong",
                    "It was altered or comes from another market; get a new one.");
        }
        return unverified(envelope);
    }

    /** The content, for finding out whose signature to ask for, or when it was verified before it was stored. */
    public T unverified(Envelope envelope) {
        try {
            if (!envelope.payloadType().equals(payloadType)) {
                throw new IllegalArgumentException("its type is " + envelope.payloadType() + ", not " + payloadType);
            }
            return Json.read(envelope.payload().toArray(), type);
        } catch (IllegalArgumentException e) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "the " + noun + " cannot be read: " + e.getMessage(),
                    "If a later release of Tycoon made it, upgrade this one.");
        }
    }
}
