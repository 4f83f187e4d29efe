package tycoon.protocol.client;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import tycoon.protocol.Certificate;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

/**
 * Signs requests and sends them, as a member or as a guest.
 *
 * @param certificate the bank's for a member, and a guest's own
 */
public record Messenger(
        Name name, SigningKey key, Envelope certificate, Transport transport, Clock clock, Random random) {
    /** Someone with no bank account, who is known by a key alone. */
    public static Messenger guest(SigningKey key, Transport transport, Clock clock, Random random) {
        Certificate own =
                new Certificate(Name.ofGuest(key.verifyingKey()), Role.GUEST, key.verifyingKey(), Instant.EPOCH);
        return new Messenger(own.name(), key, Certificate.STATEMENT.sign(key, own), transport, clock, random);
    }

    /** A call that need never be repeated as the same request. */
    public <Q, A> A call(Peer peer, Operation<Q, A> operation, Q body) {
        return call(peer, operation, RequestId.random(random), body);
    }

    /** A call that gets its first answer again whenever it is repeated with the same id and body. */
    public <Q, A> A call(Peer peer, Operation<Q, A> operation, RequestId id, Q body) {
        return exchange(transport, peer, operation, sign(peer, operation, id, body));
    }

    public <Q> Envelope sign(Peer peer, Operation<Q, ?> operation, Q body) {
        return sign(peer, operation, RequestId.random(random), body);
    }

    private <Q> Envelope sign(Peer peer, Operation<Q, ?> operation, RequestId id, Q body) {
        return new Request<>(id, name, peer.name(), clock.instant(), operation.path(), Optional.of(certificate), body)
                .sign(key);
    }

    static <A> A exchange(Transport transport, Peer peer, Operation<?, A> operation, Envelope request) {
        return answer(peer, operation, transport.post(peer, operation.path(), Json.write(request)));
    }

    static <A> A answer(Peer peer, Operation<?, A> operation, byte[] json) {
        try {
            return Json.read(json, operation.answer());
        } catch (IllegalArgumentException e) {
            throw Trouble.noAnswer(peer, e);
        }
    }
}
