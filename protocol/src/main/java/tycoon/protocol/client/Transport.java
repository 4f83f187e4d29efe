package tycoon.protocol.client;

import tycoon.protocol.Failure;
import tycoon.protocol.Peer;

/** Carries a request's bytes to a service and its answer back. */
@FunctionalInterface
public interface Transport {
    /** The answer's body; a refusal, or trouble on the way, is a {@link Failure}. */
    byte[] post(Peer peer, String path, byte[] body);
}
