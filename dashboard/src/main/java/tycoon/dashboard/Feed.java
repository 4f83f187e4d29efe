package tycoon.dashboard;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;

/** Asks a source again when it is read and its answer is due, one call at a time, and keeps the last answer. Safe for any thread. */
final class Feed<T> {
    /** How long after a call began a reader still waits for it. */
    static final Duration GLANCE = Duration.ofMillis(400);

    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final Executor THREADS = Executors.newCachedThreadPool(Feed::daemon);

    private final Duration every;
    private final Supplier<T> source;
    private final LongSupplier nanoTime;

    // These are guarded by this object's monitor.
    private Optional<T> value = Optional.empty();
    private Optional<Problem> problem = Optional.empty();
    private CompletableFuture<Boolean> call = CompletableFuture.completedFuture(true);
    private long askedNanos;
    private long heardNanos;
    private boolean due = true;

    Feed(Duration every, Supplier<T> source) {
        this(every, source, System::nanoTime);
    }

    Feed(Duration every, Supplier<T> source, LongSupplier nanoTime) {
        this.every = every;
        this.source = source;
        this.nanoTime = nanoTime;
        this.heardNanos = nanoTime.getAsLong();
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "tycoon-feed");
        thread.setDaemon(true);
        return thread;
    }

    /** Starts a call if one is due, and does not wait. A reader who comes once a period, a little early, still starts one. */
    synchronized void poke() {
        long now = nanoTime.getAsLong();
        if (call.isDone() && (due || now - askedNanos >= every.toNanos() * 9 / 10)) {
            due = false;
            askedNanos = now;
            call = CompletableFuture.supplyAsync(this::ask, THREADS);
        }
    }

    /** The next reader has the source asked, since it is known to have changed. */
    synchronized void expire() {
        due = true;
    }

    /** The latest, after waiting for a call that began less than some time ago. */
    Reading<T> read(Duration patience) {
        CompletableFuture<Boolean> waiting;
        synchronized (this) {
            poke();
            waiting = call.copy()
                    .completeOnTimeout(
                            false, patience.toNanos() - (nanoTime.getAsLong() - askedNanos), TimeUnit.NANOSECONDS);
        }
        waiting.join();
        synchronized (this) {
            Duration age = Duration.ofNanos(nanoTime.getAsLong() - heardNanos).truncatedTo(ChronoUnit.MILLIS);
            return new Reading<>(
                    value,
                    age,
                    problem.isPresent() || age.compareTo(every.multipliedBy(2).plus(GRACE)) > 0,
                    problem);
        }
    }

    private boolean ask() {
        try {
            T answer = source.get();
            synchronized (this) {
                value = Optional.of(answer);
                problem = Optional.empty();
                heardNanos = nanoTime.getAsLong();
            }
        } catch (RuntimeException e) {
            synchronized (this) {
                problem = Optional.of(problemOf(e));
            }
        }
        return true;
    }

    static Problem problemOf(Throwable thrown) {
        return thrown instanceof Failure failure
                ? failure.problem()
                : new Problem(ErrorCode.INTERNAL, "unexpected " + thrown, "Report it.");
    }
}
