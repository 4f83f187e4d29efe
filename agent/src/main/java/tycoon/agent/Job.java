package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.broker.Token;
import tycoon.security.Digest;

/** One job at its broker. Calls block, and throw {@link Failure}. For one thread at a time. */
public final class Job {
    private static final Duration FIRST_LOOK = Duration.ofMillis(50);
    private static final Duration SLOWEST_LOOK = Duration.ofMillis(500);

    private final JobId id;
    private final BrokerLine line;
    private final Spending spending;
    private final Retries retries;
    private final Path home;

    Job(JobId id, BrokerLine line, Spending spending, Retries retries, Path home) {
        this.id = id;
        this.line = line;
        this.spending = spending;
        this.retries = retries;
        this.home = home;
    }

    public JobId id() {
        return id;
    }

    public JobStatus status() {
        return line.call(broker -> broker.status(id()));
    }

    public JobSpec spec() {
        return line.call(broker -> broker.spec(id()));
    }

    /** The first tasks of a selection. */
    public List<TaskStatus> tasks(BrokerApi.TaskSelection selection, int limit) {
        List<TaskStatus> tasks = new ArrayList<>();
        while (tasks.size() < limit) {
            Optional<Integer> after = tasks.isEmpty()
                    ? Optional.empty()
                    : selection == BrokerApi.TaskSelection.ENDED
                            ? tasks.get(tasks.size() - 1).sequence()
                            : Optional.of(tasks.get(tasks.size() - 1).index());
            BrokerApi.TaskQuery query =
                    new BrokerApi.TaskQuery(id(), selection, after, Math.min(limit - tasks.size(), Limits.MAX_ITEMS));
            List<TaskStatus> page = line.call(broker -> broker.tasks(query));
            tasks.addAll(page);
            if (page.size() < query.limit()) {
                break;
            }
        }
        return tasks;
    }

    /** The last events, oldest first. */
    public List<JobEvent> lastEvents(int count) {
        List<JobEvent> events = new ArrayList<>();
        List<JobEvent> page;
        do {
            long after = events.isEmpty() ? 0 : events.get(events.size() - 1).number();
            page = line.call(broker -> broker.events(new BrokerApi.JobEventQuery(id(), after, Limits.MAX_ITEMS)));
            events.addAll(page);
        } while (page.size() == Limits.MAX_ITEMS);
        return List.copyOf(events.subList(Math.max(0, events.size() - count), events.size()));
    }

    /** Waits until the job is over, through any restart of the broker, and hands over each status that it sees. */
    public JobStatus await(Consumer<JobStatus> progress) {
        for (int look = 0; ; look++) {
            JobStatus status = retries.patiently(this::status);
            progress.accept(status);
            if (status.state().isOver()) {
                return status;
            }
            pause(look);
        }
    }

    /** Waits until the job is over or the time has come, and returns the last status that it saw. */
    public JobStatus awaitUntil(Instant time) {
        JobStatus status = status();
        for (int look = 0; !status.state().isOver() && retries.clock().instant().isBefore(time); look++) {
            pause(look);
            status = status();
        }
        return status;
    }

    private void pause(int look) {
        retries.pause().accept(look < 10 ? FIRST_LOOK.multipliedBy(look + 1L) : SLOWEST_LOOK);
    }

    /** Hands over every task's logs in order of index. To follow is to go on until the job ends, through restarts. */
    public void logs(boolean follow, LogSink sink) {
        new LogReader(id, line, retries, sink, follow).all();
    }

    /** The same for one task, or if that is absent for the set-up step. */
    public void logsOf(Optional<Integer> task, boolean follow, LogSink sink) {
        new LogReader(id, line, retries, sink, follow).one(task);
    }

    /** What follows a place in a task's logs, up to {@link BrokerApi#MAX_LOG_BYTES}. */
    public BrokerApi.LogChunk logsFrom(BrokerApi.LogPlace place) {
        return line.call(broker -> broker.logs(new BrokerApi.LogQuery(id(), List.of(place))))
                .get(0);
    }

    /** Copies the outputs and logs, as they stand, into a directory. Nothing there changes until all has arrived. */
    public Fetched fetch(Path directory) {
        JobStatus.State state = status().state();
        boolean snapshot = !state.isOver() && state != JobStatus.State.REFUNDING;
        return new Destination(directory, home, line.broker().name(), id)
                .fetch(
                        spec().resultsOrUsual(),
                        snapshot,
                        reader -> retries.briefly(() -> line.call(broker -> broker.download(id, reader))));
    }

    /** Ends the job. Its change comes back a little later. */
    public JobStatus cancel() {
        return line.call(broker -> broker.cancel(id()));
    }

    /**
     * Adds to the budget.
     *
     * @param deadline a new one, from now
     * @param report until it returns, the command can be typed again without paying
     */
    public void boost(Purse purse, Optional<Duration> deadline, Consumer<JobStatus> report) {
        spending.spend(purse, line, new Spending.Purchase<JobStatus>() {
            @Override
            public Digest purpose() {
                return Digest.of((id() + " " + deadline.orElse(Duration.ZERO)).getBytes(UTF_8));
            }

            @Override
            public String memo() {
                return "boost of job " + id();
            }

            @Override
            public JobStatus offer(BrokerClient broker, RequestId request, Token token) {
                return broker.boost(request, new BrokerApi.Boost(id(), token, deadline));
            }

            @Override
            public Optional<Problem> finish(JobStatus accepted) {
                report.accept(accepted);
                return Optional.empty();
            }
        });
    }
}
