package tycoon.ops.proof;

import java.util.Arrays;
import java.util.Optional;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;

/** A signed request, as it is on the wire. */
final class Message {
    final Peer to;
    final String path;
    final byte[] bytes;

    Message(Peer to, String path, byte[] bytes) {
        this.to = to;
        this.path = path;
        this.bytes = bytes;
    }

    /** The request, if it is for an operation. */
    <Q> Optional<Request<Q>> as(Operation<Q, ?> operation) {
        return path.equals(operation.path())
                ? Optional.of(Request.unverified(Json.read(bytes, Envelope.class), operation.request()))
                : Optional.empty();
    }

    /** What is the same in each repeat of a request. */
    static String nameOf(Request<?> request) {
        return request.sender() + "/" + request.id();
    }

    @Override
    public String toString() {
        return to.name() + path + " #" + Integer.toHexString(Arrays.hashCode(bytes));
    }
}
