package tycoon.agent;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.TaskStatus;

/** Reads the logs of one job once, a page of tasks to a request. */
final class LogReader {
    private static final Duration PAUSE = Duration.ofMillis(400);

    private final JobId job;
    private final BrokerLine line;
    private final Retries retries;
    private final LogSink sink;
    private final boolean follow;

    /** Where to go on with each task whose logs have been begun and are not complete. */
    private final Map<Optional<Integer>, BrokerApi.LogPlace> open = new LinkedHashMap<>();

    private final Set<Optional<Integer>> finished = new HashSet<>();
    private Optional<Integer> lastSequence = Optional.empty();

    LogReader(JobId job, BrokerLine line, Retries retries, LogSink sink, boolean follow) {
        this.job = job;
        this.line = line;
        this.retries = retries;
        this.sink = sink;
        this.follow = follow;
    }

    /** The logs of one task, or of the set-up step. */
    void one(Optional<Integer> task) {
        boolean more = follow;
        do {
            // Asked first, so that a job which is over has nothing left after the read.
            more = more && !isOver();
            read(List.of(task));
            more = more && !finished.contains(task);
            if (more) {
                retries.pause().accept(PAUSE);
            }
        } while (more);
        open.keySet().forEach(sink::ended);
    }

    /** The logs of all tasks as they stand, in order of index, and then if it follows, whatever comes. */
    void all() {
        boolean more = follow && !isOver();
        pages(BrokerApi.TaskSelection.ALL, Optional.empty(), this::readStarted);
        while (more) {
            retries.pause().accept(PAUSE);
            more = !isOver();
            lastSequence = pages(BrokerApi.TaskSelection.ENDED, lastSequence, this::readStarted);
            Set<Optional<Integer>> live = new LinkedHashSet<>(open.keySet());
            pages(
                    BrokerApi.TaskSelection.RUNNING,
                    Optional.empty(),
                    page -> page.forEach(task -> live.add(Optional.of(task.index()))));
            read(List.copyOf(live));
        }
        open.keySet().forEach(sink::ended);
    }

    private boolean isOver() {
        return call(broker -> broker.status(job)).state().isOver();
    }

    /** Returns the index or the sequence to go on after. */
    private Optional<Integer> pages(
            BrokerApi.TaskSelection selection, Optional<Integer> start, Consumer<List<TaskStatus>> reader) {
        Optional<Integer> after = start;
        List<TaskStatus> page;
        do {
            BrokerApi.TaskQuery query = new BrokerApi.TaskQuery(job, selection, after, Limits.MAX_ITEMS);
            page = call(broker -> broker.tasks(query));
            reader.accept(page);
            if (!page.isEmpty()) {
                TaskStatus last = page.get(page.size() - 1);
                after = selection == BrokerApi.TaskSelection.ENDED ? last.sequence() : Optional.of(last.index());
            }
        } while (page.size() == Limits.MAX_ITEMS);
        return after;
    }

    private void readStarted(List<TaskStatus> tasks) {
        read(tasks.stream()
                .filter(task -> task.attempt().isPresent() || task.state() != TaskStatus.State.WAITING)
                .map(task -> Optional.of(task.index()))
                .toList());
    }

    private void read(List<Optional<Integer>> wanted) {
        List<Optional<Integer>> tasks =
                wanted.stream().filter(task -> !finished.contains(task)).toList();
        int next = 0;
        while (next < tasks.size()) {
            List<BrokerApi.LogPlace> places =
                    tasks.subList(next, Math.min(tasks.size(), next + Limits.MAX_ITEMS)).stream()
                            .map(task -> open.getOrDefault(task, BrokerApi.LogPlace.startOf(task)))
                            .toList();
            List<BrokerApi.LogChunk> chunks = call(broker -> broker.logs(new BrokerApi.LogQuery(job, places)));
            long bytes = 0;
            for (int index = 0; index < chunks.size(); index++) {
                BrokerApi.LogChunk chunk = chunks.get(index);
                take(places.get(index), chunk);
                bytes += chunk.stdout().toArray().length + chunk.stderr().toArray().length;
                if (bytes >= BrokerApi.MAX_LOG_BYTES && !chunk.complete()) {
                    break;
                } else if (!follow && open.remove(tasks.get(next)) != null) {
                    sink.ended(tasks.get(next));
                }
                next++;
            }
            if (chunks.isEmpty()) {
                throw new Failure(
                        ErrorCode.NO_ANSWER, "the broker gave none of the logs asked for", "Tell the operator.");
            }
        }
    }

    private void take(BrokerApi.LogPlace place, BrokerApi.LogChunk chunk) {
        Optional<Integer> task = place.task();
        Optional<Long> attempt = chunk.next().attempt();
        if (place.attempt().isPresent() && attempt.isPresent() && !attempt.equals(place.attempt())) {
            sink.restarted(task);
        }
        sink.output(task, chunk.stdout(), chunk.stderr());
        if (chunk.complete()) {
            open.remove(task);
            finished.add(task);
            sink.ended(task);
        } else {
            // Between two runs a task has none, and the last one must be remembered to tell the next from it.
            open.put(task, attempt.isEmpty() && place.attempt().isPresent() ? place : chunk.next());
        }
    }

    private <T> T call(Function<BrokerClient, T> call) {
        return follow ? retries.patiently(() -> line.call(call)) : line.call(call);
    }
}
