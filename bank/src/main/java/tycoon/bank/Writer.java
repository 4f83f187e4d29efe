package tycoon.bank;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import tycoon.protocol.Name;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.Session;

/**
 * The one thread that changes the database. All that is waiting shares one commit, one signature and one sync, and is
 * answered only after it. Nothing is carried in memory from one commit to the next, so a failed one leaves no trace.
 */
final class Writer implements AutoCloseable {
    static final int MAX_WAITING = 4096;

    /** A commit takes no further request once it has this many requests, or the second many entries. */
    static final int FULL = 256;

    static final int FULL_BLOCK = 2048;

    /** What a job is going to read, so that one query can read it for many jobs. */
    record Forecast(Call<?, ?> call, List<Name> names) {}

    private static final class Job<A> {
        private final Function<Transaction, A> work;
        private final CompletableFuture<Outcome<A>> committed = new CompletableFuture<>();

        private final Optional<Forecast> forecast;

        Job(Optional<Forecast> forecast, Function<Transaction, A> work) {
            this.forecast = forecast;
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
    <A> CompletableFuture<A> submit(Function<Transaction, A> work) {
        return submit(Optional.empty(), work);
    }

    synchronized <A> CompletableFuture<A> submit(Optional<Forecast> forecast, Function<Transaction, A> work) {
        if (closed || waiting.size() >= MAX_WAITING) {
            throw new RejectedExecutionException("the bank's writer is closed or full");
        }
        Job<A> job = new Job<>(forecast, work);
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
        List<Runnable> answers = new ArrayList<>();
        int foreseen = 0;
        for (Job<?> job = batch.get(0); job != null; job = joining(batch, transaction)) {
            if (foreseen-- == 0) {
                foreseen = lookAhead(job, transaction);
            }
            answers.add(job.decide(transaction));
        }
        transaction.seal();
        return answers;
    }

    private @Nullable Job<?> joining(List<Job<?>> batch, Transaction transaction) {
        Job<?> next = batch.size() < FULL && transaction.ledger().size() < FULL_BLOCK ? poll() : null;
        if (next != null) {
            batch.add(next);
        }
        return next;
    }

    /** Reads for a job and for those that wait behind it, and returns how many of those there are. */
    private int lookAhead(Job<?> job, Transaction transaction) {
        List<Forecast> forecasts = new ArrayList<>(job.forecast.stream().toList());
        int behind = 0;
        synchronized (this) {
            int names = 0;
            for (Iterator<Job<?>> next = waiting.iterator();
                    next.hasNext() && behind < FULL && names < FULL_BLOCK;
                    behind++) {
                Optional<Forecast> forecast = next.next().forecast;
                forecast.ifPresent(forecasts::add);
                names += forecast.map(found -> found.names().size()).orElse(0);
            }
        }
        transaction.lookUp(
                forecasts.stream().<Call<?, ?>>map(Forecast::call).toList(),
                forecasts.stream()
                        .flatMap(forecast -> forecast.names().stream())
                        .toList());
        return behind;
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
