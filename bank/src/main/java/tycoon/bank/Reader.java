package tycoon.bank;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.service.Session;

/** The thread that answers from what has been committed, so that a long history never delays a payment's commit. */
final class Reader implements AutoCloseable {
    private final Session session;
    private final ExecutorService thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(Writer.MAX_WAITING),
            work -> new Thread(work, "bank-reader"));

    Reader(Jdbi database) {
        this.session = new Session(database);
    }

    /** Throws {@link RejectedExecutionException} if it is closed or too much is waiting. */
    <A> CompletableFuture<A> submit(Function<Handle, A> query) {
        return CompletableFuture.supplyAsync(() -> session.read(query), thread);
    }

    /** For work that needs no database, and should not hold up the writer. */
    <A> CompletableFuture<A> compute(Supplier<A> work) {
        return CompletableFuture.supplyAsync(work, thread);
    }

    /** Answers what is waiting, then stops. */
    @Override
    public void close() throws InterruptedException {
        thread.shutdown();
        if (thread.awaitTermination(1, TimeUnit.MINUTES)) {
            session.close();
        }
    }
}
