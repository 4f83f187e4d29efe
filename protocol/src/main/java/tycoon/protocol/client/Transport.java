package tycoon.protocol.client;

import tycoon.protocol.Failure;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.security.Envelope;

/** Carries a request's bytes to a service and its answer back. */
@FunctionalInterface
public interface Transport {
    /** The answer's body; a refusal, or trouble on the way, is a {@link Failure}. */
    byte[] post(Peer peer, String path, byte[] body);

    /** Sends a stream of any length, over a connection of its own. */
    default <A> A upload(Peer peer, Operation<?, A> operation, Envelope request, Transfers.Source source) {
        return Transfers.upload(peer, operation, request, source);
    }

    /** Receives a stream of any length, over a connection of its own. */
    default <R> R download(Peer peer, Operation<?, ?> operation, Envelope request, Transfers.Sink<R> sink) {
        return Transfers.download(peer, operation, request, sink);
    }
}
