package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import tycoon.protocol.Certificate;
import tycoon.protocol.Operation;
import tycoon.protocol.RequestId;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;

/**
 * A request whose signature, recipient, time and sender's role have been checked.
 *
 * @param time when it was signed, by the sender's clock
 */
public record Call<Q, A>(Operation<Q, A> operation, Certificate sender, RequestId id, Instant time, Q body) {
    /** What makes a repeat the same request. The time is left out, because a repeat is signed afresh. */
    Digest content() {
        return Digest.of(operation.path().getBytes(UTF_8), Json.write(requireNonNull(body)));
    }
}
