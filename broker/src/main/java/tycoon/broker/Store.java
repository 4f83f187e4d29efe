package tycoon.broker;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.QueueApi;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.RequestLog;
import tycoon.service.Session;

/** The jobs. Changes are made one at a time, and are on disk before anyone sees them. Safe for any thread. */
final class Store implements AutoCloseable {
    /** The most jobs that are open at once, and the most of them that one payer may have started. */
    static final int MAX_OPEN = 4000;

    static final int MAX_OPEN_PER_PAYER = 1000;

    private final Session writing;
    private final Session reading;
    private final Fence fence;
    private final Clock clock;
    private final Map<JobId, Job> open = new ConcurrentHashMap<>();

    // These are guarded by this object's monitor.
    private BiConsumer<Optional<Job>, Job> listener = (before, after) -> {};
    private LongConsumer queueListener = queue -> {};
    private boolean doubtful = true;

    Store(Jdbi database, Clock clock) {
        this(database, Fence.NONE, clock);
    }

    Store(Jdbi database, Fence fence, Clock clock) {
        this.fence = fence;
        this.writing = new Session(database);
        this.reading = new Session(database);
        this.clock = clock;
    }

    /** Tells a listener, which must not block, of each open job and then of each change; and another the same of queues. */
    synchronized void start(BiConsumer<Optional<Job>, Job> newListener, LongConsumer newQueueListener) {
        queueListener = newQueueListener;
        listener = newListener;
        reloadIfDoubtful();
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    Optional<Job> find(JobId id) {
        fence.check();
        return Optional.ofNullable(open.get(id)).or(() -> read(sql -> new JobTable(sql).find(id, now())));
    }

    Job job(JobId id) {
        return find(id).orElseThrow();
    }

    /** Reads what has been committed, without holding up a change. */
    <A> A read(Function<Handle, A> query) {
        synchronized (reading) {
            return reading.read(query);
        }
    }

    /** Writes what is no part of a {@link Job}. */
    synchronized void write(Consumer<Handle> statements) {
        writing.inTransaction(sql -> {
            fence.check(sql);
            statements.accept(sql);
            return true;
        });
    }

    /** Makes a change, and returns the job as it then stands. One that touches nothing stored costs no commit. */
    synchronized Job change(JobId id, Consumer<Change> decision) {
        reloadIfDoubtful();
        Job before = job(id);
        Change change = new Change(before, now());
        decision.accept(change);
        if (JobTable.differ(before, change.job())) {
            commit(sql -> save(sql, before, change));
        } else if (!fence.equals(Fence.NONE)) {
            // The caller goes on to tell a VM what the job says, which must not be what it said before a takeover.
            write(sql -> {});
        }
        publish(Optional.of(before), change.job());
        return change.job();
    }

    /**
     * Spends a token on a job, or on a new one, the first time that a request is seen. Refusals are not remembered, since
     * anyone can be a guest and send them.
     *
     * @param token checks the token and gives its hold, unless a queue pays
     * @param target gives the job as it stands before the change; a new one takes the id that it is offered
     */
    synchronized JobStatus spend(
            Call<?, JobStatus> call,
            Supplier<Optional<Entry>> token,
            Function<JobId, Job> target,
            BiConsumer<Change, Optional<Entry>> decision) {
        reloadIfDoubtful();
        Optional<JobStatus> earlier = recall(call);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Optional<Entry> hold = token.get();
        JobId next = writing.inTransaction(sql -> new JobTable(sql).nextId());
        Job before = target.apply(next);
        boolean isNew = before.id().equals(next);
        Change change = new Change(before, now());
        decision.accept(change, hold);
        JobStatus answer = Statuses.of(change.job(), change.now(), true);
        commit(sql -> {
            hold.ifPresent(paid -> new TokenTable(sql).spend(paid, before.id().number()));
            if (isNew) {
                requireRoom(change.job().purse().deposits().get(0).payer());
                new JobTable(sql).insert(before);
            }
            save(sql, before, change);
            RequestLog.remember(sql, call, new Outcome.Answer<>(answer), change.now());
        });
        publish(Optional.of(before).filter(job -> !isNew), change.job());
        return answer;
    }

    /** The same for a queue, which may be a new one. */
    synchronized QueueApi.QueueStatus spendOnQueue(
            Call<?, QueueApi.QueueStatus> call, Supplier<Entry> token, Function<QueueTable, Queue> target) {
        reloadIfDoubtful();
        Optional<QueueApi.QueueStatus> earlier = recall(call);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Entry hold = token.get();
        Queue before = writing.inTransaction(sql -> target.apply(new QueueTable(sql)));
        Queue queue = before.with(before.purse().depositing(hold));
        QueueApi.QueueStatus answer = Marshalling.status(queue, jobsOf(queue.id()), now());
        commit(sql -> {
            new TokenTable(sql).spend(hold, TokenTable.QUEUE);
            new QueueTable(sql).save(queue, true);
            RequestLog.remember(sql, call, new Outcome.Answer<>(answer), now());
        });
        queueListener.accept(queue.id());
        return answer;
    }

    /** The answer to a request that has been carried out. */
    synchronized <A> Optional<A> recall(Call<?, A> call) {
        return writing.inTransaction(sql -> RequestLog.recall(sql, call)).map(Outcome::get);
    }

    Stream<Job> openJobs() {
        return open.values().stream();
    }

    /** A queue's open jobs, oldest first. */
    List<Job> jobsOf(long queue) {
        return open.values().stream()
                .filter(job -> job.contract()
                        .ticket()
                        .filter(ticket -> ticket.queue() == queue)
                        .isPresent())
                .sorted(Comparator.comparing(Job::id))
                .toList();
    }

    /** Changes a queue and its open jobs in one commit, so that a credit is always in exactly one of their purses. */
    synchronized Queue changeQueue(long id, BiFunction<Queue, List<Change>, Queue> decision) {
        reloadIfDoubtful();
        Queue before = writing.inTransaction(sql -> new QueueTable(sql).get(id));
        List<Job> jobs = jobsOf(id);
        List<Change> changes = jobs.stream().map(job -> new Change(job, now())).toList();
        Queue after = decision.apply(before, changes);
        boolean over = after.closing() && after.purse().isEmpty() && jobs.isEmpty();
        List<Integer> stored = IntStream.range(0, jobs.size())
                .filter(index ->
                        JobTable.differ(jobs.get(index), changes.get(index).job()))
                .boxed()
                .toList();
        if (over || !after.equals(before) || !stored.isEmpty()) {
            commit(sql -> {
                new QueueTable(sql).save(after, !over);
                stored.forEach(index -> save(sql, jobs.get(index), changes.get(index)));
            });
        }
        IntStream.range(0, jobs.size())
                .forEach(index ->
                        publish(Optional.of(jobs.get(index)), changes.get(index).job()));
        if (!after.equals(before)) {
            queueListener.accept(id);
        }
        return after;
    }

    private void requireRoom(Name payer) {
        boolean full = open.size() >= MAX_OPEN;
        if (full
                || open.values().stream()
                                .filter(job ->
                                        job.purse().deposits().get(0).payer().equals(payer))
                                .count()
                        >= MAX_OPEN_PER_PAYER) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    full
                            ? "the broker has " + MAX_OPEN + " jobs in hand"
                            : payer + " is paying for " + MAX_OPEN_PER_PAYER + " jobs already",
                    "Wait for some to end, or make many jobs one array.");
        }
    }

    private static void save(Handle sql, Job before, Change change) {
        new JobTable(sql).save(before, change.job());
        new HistoryTables(sql, before.id()).add(change.results(), change.events());
    }

    /** A commit that the database failed may yet have been made, so after one the jobs are read again. */
    private void commit(Consumer<Handle> statements) {
        try {
            write(statements);
        } catch (Failure e) {
            doubtful = !e.code().isVerdict();
            throw e;
        }
    }

    private void reloadIfDoubtful() {
        if (doubtful) {
            List<Job> stored = writing.inTransaction(sql -> new JobTable(sql).open(now()));
            doubtful = false;
            open.keySet().retainAll(stored.stream().map(Job::id).collect(Collectors.toSet()));
            stored.stream()
                    .filter(job ->
                            !open.containsKey(job.id()) || JobTable.differ(requireNonNull(open.get(job.id())), job))
                    .forEach(job -> publish(Optional.empty(), job));
            writing.inTransaction(sql -> new QueueTable(sql).open()).forEach(queue -> queueListener.accept(queue.id()));
        }
    }

    private void publish(Optional<Job> before, Job after) {
        if (after.isOpen()) {
            open.put(after.id(), after);
        } else {
            open.remove(after.id());
        }
        listener.accept(before, after);
    }

    @Override
    public synchronized void close() {

        writing.close();
        synchronized (reading) {
            reading.close();
        }
    }
}
