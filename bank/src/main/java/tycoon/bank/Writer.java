package tycoon.bank;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import tycoon.service.Outcome;
import tycoon.service.Session;

/**
 * The one thread that changes the database. All that is waiting shares one commit, one signature and one sync, and is
 * answered only after it. Nothing is carried in memory from one commit to the next, so a failed one leaves no trace.
 */
final class Writer implements AutoCloseable {
    static final int MAX_WAITING = 4096;

    /** A commit takes no further request once it has this many requests or entries. */
    static final int FULL = 256;

    private static final class Job<A> {
        private final Function<Transaction, A> work;
        private final CompletableFuture<Outcome<A>> committed = new CompletableFuture<>();

        Job(Function<Transaction, A> work) {
            this.work = work;
        }

        /** Does the work, and returns what to run once it is on disk. */
        Runnable decide(Transaction transaction) {
            Outcome<A> outcome = Outcome.of(() -> work.apply(transaction));
            return () -> committed.complete(outcome);
        }
    }

    private final Session session;
    private final Seal seal;
    private final Clock clock;
    private final Thread thread = new Thread(this::run, "bank-writer");

    // Both are guarded by this object's monitor.
    private final Queue<Job<?>> waiting = new ArrayDeque<>();
    private boolean closed;

    Writer(Jdbi database, Seal seal, Clock clock) {
        this.session = new Session(database);
        this.seal = seal;
        this.clock = clock;
        thread.start();
    }

    /** Throws {@link RejectedExecutionException} if it is closed or too much is waiting. */
    synchronized <A> CompletableFuture<A> submit(Function<Transaction, A> work) {
        if (closed || waiting.size() >= MAX_WAITING) {
            throw new RejectedExecutionException("the bank's writer is closed or full");
        }
        Job<A> job = new Job<>(work);
        waiting.add(job);
        notifyAll();
        return job.committed.thenApply(Outcome::get);
    }

    synchronized int waiting() {
        return waiting.size();
    }

    private void run() {
        try (session) {
            for (Job<?> first = take(); first != null; first = take()) {
                commit(first);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void commit(Job<?> first) {
        List<Job<?>> batch = new ArrayList<>(List.of(first));
        try {
            session.inTransaction(sql -> decide(sql, batch)).forEach(Runnable::run);
        } catch (RuntimeException | Error e) {
            // An Error too, since with this thread gone every later request would wait for ever.
            batch.forEach(job -> job.committed.completeExceptionally(e));
        }
    }

    /** Decides the batch's one job, then adds and decides others while there are any and it has room. */
    private List<Runnable> decide(Handle sql, List<Job<?>> batch) {
        Transaction transaction = new Transaction(sql, seal, clock.instant().truncatedTo(ChronoUnit.MILLIS));
        List<Runnable> answers = new ArrayList<>(List.of(batch.get(0).decide(transaction)));
        while (batch.size() < FULL && transaction.ledger().size() < FULL) {
            Job<?> next = poll();
            if (next == null) {
                break;
            }
            batch.add(next);
            answers.add(next.decide(transaction));
        }
        transaction.seal();
        return answers;
    }

    /** The next job, or null once it is closed and none is left. */
    private synchronized @Nullable Job<?> take() throws InterruptedException {
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        return waiting.poll();
    }

    private synchronized @Nullable Job<?> poll() {
        return waiting.poll();
    }

    /** Commits what is waiting, then stops. */
    @Override
    public void close() throws InterruptedException {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        thread.join();
    }
}
