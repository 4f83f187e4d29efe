package tycoon.protocol;

import java.time.Instant;
import java.util.Optional;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

/**
 * What a sender signs. All that the recipient acts on is inside the signature.
 *
 * @param operation the route, so that a request cannot be replayed at another
 * @param certificate the sender's, from the bank; absent only when joining
 */
public record Request<B>(
        RequestId id,
        Name sender,
        Name recipient,
        Instant time,
        String operation,
        Optional<Envelope> certificate,
        B body) {
    private static final String PAYLOAD_TYPE = "application/vnd.tycoon.request.v1+json";

    public Envelope sign(SigningKey key) {
        return Envelope.sign(key, PAYLOAD_TYPE, Json.write(this));
    }

    /** Reads a request without checking its signature; throws {@code IllegalArgumentException} if it is malformed. */
    public static <B> Request<B> unverified(Envelope envelope, Class<B> bodyType) {
        if (!envelope.payloadType().equals(PAYLOAD_TYPE)) {
            throw new IllegalArgumentException("its payloadType must be " + PAYLOAD_TYPE);
        }
        Request<?> read = (Request<?>) Json.readStrictly(envelope.payload().toArray(), Request.class, bodyType);
        return new Request<>(
                read.id,
                read.sender,
                read.recipient,
                read.time,
                read.operation,
                read.certificate,
                bodyType.cast(read.body));
    }
}
