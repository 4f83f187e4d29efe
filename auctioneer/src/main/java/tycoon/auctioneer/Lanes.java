package tycoon.auctioneer;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Where an {@link Engine}'s work runs, and how it waits. Work in one lane holds up no other. */
interface Lanes {
    /** A kind of work. All but boots are done one piece at a time. */
    enum Lane {
        MARKET,
        ENFORCER,
        MEMORY,
        DISK,
        SETTLER,
        BOOT
    }

    Executor of(Lane lane);

    /** Does work again and again, with a delay between. */
    void repeat(Lane lane, Duration delay, String what, Runnable work);

    /** The same, for work that says how long to wait. The delay comes first, and after a failure. */
    void pace(Lane lane, Duration delay, String what, Supplier<Duration> work);

    /** The result, or a stand-in if it takes too long. */
    <T> CompletableFuture<T> within(Duration patience, CompletableFuture<T> result, T standIn);

    /** Gives what is in hand a while to finish, and takes no more. */
    void close(Duration patience);
}
