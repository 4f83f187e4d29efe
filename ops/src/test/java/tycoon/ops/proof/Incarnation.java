package tycoon.ops.proof;

import java.util.concurrent.CompletableFuture;

/** A service from one start to the crash that follows: all that it has in memory. */
public interface Incarnation {
    /** Takes a request as far as it goes without the service's background work. */
    CompletableFuture<byte[]> take(String path, byte[] request);

    /** Does the background work that requests have left. */
    default void catchUp() {}

    /** Does what the passing of time calls for. */
    void tick();

    /** Lets another of its threads run while one waits for an answer. */
    default void interleave() {}

    /** Ends its real threads, if it has any. */
    default void discard() {}
}
