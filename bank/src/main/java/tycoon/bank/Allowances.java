package tycoon.bank;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;

/** Bounds the unanswered requests of each name, whichever of its present and former keys sent them. Safe for any thread. */
final class Allowances {
    static final int EACH = 256;

    private final Map<Name, Integer> unanswered = new ConcurrentHashMap<>();

    <A> CompletableFuture<A> within(Name name, Supplier<CompletableFuture<A>> request) {
        boolean room = unanswered.merge(name, 1, Integer::sum) <= EACH;
        try {
            if (!room) {
                throw new Failure(ErrorCode.BUSY, name + " has " + EACH + " requests unanswered", "Wait for them.");
            }
            return request.get().whenComplete((answer, thrown) -> release(name));
        } catch (RuntimeException e) {
            release(name);
            throw e;
        }
    }

    private void release(Name name) {
        unanswered.computeIfPresent(name, (key, count) -> count == 1 ? null : count - 1);
    }
}
