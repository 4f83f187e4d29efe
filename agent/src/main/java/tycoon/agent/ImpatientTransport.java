package tycoon.agent;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.protocol.client.Transport;

/** Stops waiting for an answer after a while, and leaves the request to run its course. */
record ImpatientTransport(Transport transport, Duration patience) implements Transport {
    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        CompletableFuture<Optional<byte[]>> answer = CompletableFuture.supplyAsync(
                        () -> Optional.of(transport.post(peer, path, body)),
                        task -> Parallel.daemon(task).start())
                .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS);
        return Parallel.join(answer)
                .orElseThrow(() -> new Failure(ErrorCode.NO_ANSWER, peer + " is slow to answer", "Try again later."));
    }
}
