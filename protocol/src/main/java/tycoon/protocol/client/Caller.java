package tycoon.protocol.client;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.Random;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.security.Envelope;

/** Signs requests as one member and sends them. */
public record Caller(Identity identity, Transport transport, Clock clock, Random random) {
    /** Calls over HTTPS, by the machine's clock. */
    public static Caller of(Identity identity) {
        return new Caller(identity, new Https(), Clock.systemUTC(), new SecureRandom());
    }

    public Messenger messenger() {
        return new Messenger(identity.name(), identity.key(), identity.certificate(), transport, clock, random);
    }

    /** A call that need never be repeated as the same request. */
    public <Q, A> A call(Peer peer, Operation<Q, A> operation, Q body) {
        return messenger().call(peer, operation, body);
    }

    /** A call that gets its first answer again whenever it is repeated with the same id and body. */
    public <Q, A> A call(Peer peer, Operation<Q, A> operation, RequestId id, Q body) {
        return messenger().call(peer, operation, id, body);
    }

    public <Q> Envelope sign(Peer peer, Operation<Q, ?> operation, Q body) {
        return messenger().sign(peer, operation, body);
    }
}
