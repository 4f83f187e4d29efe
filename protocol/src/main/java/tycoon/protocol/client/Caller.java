package tycoon.protocol.client;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.Optional;
import java.util.Random;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;

/** Signs requests as one identity and sends them. */
public record Caller(Identity identity, Transport transport, Clock clock, Random random) {
    /** Calls over HTTPS, by the machine's clock. */
    public static Caller of(Identity identity) {
        return new Caller(identity, new Https(), Clock.systemUTC(), new SecureRandom());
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
        return new Request<>(
                        id,
                        identity.name(),
                        peer.name(),
                        clock.instant(),
                        operation.path(),
                        Optional.of(identity.certificate()),
                        body)
                .sign(identity.key());
    }

    static <A> A exchange(Transport transport, Peer peer, Operation<?, A> operation, Envelope request) {
        byte[] answer = transport.post(peer, operation.path(), Json.write(request));
        try {
            return Json.read(answer, operation.answer());
        } catch (IllegalArgumentException e) {
            throw Trouble.noAnswer(peer, e);
        }
    }
}
