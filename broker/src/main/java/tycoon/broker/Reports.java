package tycoon.broker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerApi.LogChunk;
import tycoon.protocol.broker.BrokerApi.LogPlace;
import tycoon.protocol.broker.BrokerApi.TaskQuery;
import tycoon.protocol.broker.TaskStatus;
import tycoon.security.Bytes;

/** Answers what a job's tasks are doing and what they have written. Safe for any thread. */
final class Reports {
    private final Store store;
    private final JobFiles files;
    private final Links links;

    /** Reads some bytes of one of an attempt's logs. */
    private interface Log {
        byte[] read(Worker.Part part, long offset, int maxBytes);
    }

    Reports(Means means) {
        this.store = means.store();
        this.files = means.files();
        this.links = means.links();
    }

    List<TaskStatus> tasks(Job job, TaskQuery query) {
        int after = query.after().orElse(-1);
        return switch (query.selection()) {
            case RUNNING ->
                Statuses.running(job).values().stream()
                        .map(Statuses.Run::status)
                        .filter(task -> task.index() > after)
                        .limit(query.limit())
                        .toList();
            case FAILED -> statuses(job, history -> history.failed(after, query.limit()));
            case ENDED -> statuses(job, history -> history.bySequence(after, query.limit()));
            case ALL ->
                all(
                        job,
                        job.spec()
                                .tasks()
                                .indices()
                                .filter(index -> index > after)
                                .limit(query.limit())
                                .boxed()
                                .toList());
        };
    }

    private List<TaskStatus> statuses(Job job, Function<HistoryTables, List<Result>> query) {
        return store.read(sql -> query.apply(new HistoryTables(sql, job.id()))).stream()
                .map(Result::status)
                .toList();
    }

    private List<TaskStatus> all(Job job, List<Integer> indices) {
        Map<Integer, Result> results = store.read(sql -> new HistoryTables(sql, job.id()).of(indices));
        Map<Integer, Statuses.Run> running = Statuses.running(job);
        Map<Integer, Integer> failures =
                job.backlog().again().stream().collect(Collectors.toMap(Backlog.Task::index, Backlog.Task::failures));
        TaskStatus.State rest =
                job.course().ending().isPresent() ? TaskStatus.State.CANCELLED : TaskStatus.State.WAITING;
        return indices.stream()
                .map(index -> Optional.ofNullable(results.get(index))
                        .map(Result::status)
                        .or(() -> Optional.ofNullable(running.get(index)).map(Statuses.Run::status))
                        .orElseGet(() -> new TaskStatus(
                                index,
                                rest,
                                Optional.empty(),
                                Optional.empty(),
                                failures.getOrDefault(index, 0),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty())))
                .toList();
    }

    List<LogChunk> logs(Job job, List<LogPlace> places) {
        Map<Integer, Result> results = store.read(sql -> new HistoryTables(sql, job.id())
                .of(places.stream().flatMap(place -> place.task().stream()).toList()));
        Map<Integer, Statuses.Run> running = Statuses.running(job);
        Set<VmName> silent = new HashSet<>();
        List<LogChunk> chunks = new ArrayList<>();
        int room = BrokerApi.MAX_LOG_BYTES;
        for (int next = 0; next < places.size() && room > 0; next++) {
            LogPlace place = places.get(next);
            Optional<Result> result = place.task().map(results::get);
            Optional<Statuses.Run> run = place.task().map(running::get);
            LogChunk chunk;
            if (place.task().isEmpty()) {
                chunk = chunk(
                        place,
                        Optional.empty(),
                        job.course().ending().isPresent() || job.backlog().lastAttempt() > 0,
                        room,
                        (part, offset, most) -> files.readSetupLog(job.id(), part, offset, most));
            } else if (result.isPresent()) {
                chunk = chunk(
                        place,
                        result.get().status().attempt(),
                        true,
                        room,
                        (part, offset, most) -> result.get()
                                .piece(part)
                                .map(piece -> files.read(job.id(), piece, offset, most))
                                .orElse(new byte[0]));
            } else if (run.isPresent()) {
                chunk = chunk(
                        place,
                        Optional.of(run.get().attempt().number()),
                        false,
                        room,
                        (part, offset, most) -> live(job, run.get(), silent, part, offset, most));
            } else {
                chunk = chunk(place, place.attempt(), job.course().isOver(), room, (part, offset, most) -> new byte[0]);
            }
            chunks.add(chunk);
            room -= chunk.stdout().toArray().length + chunk.stderr().toArray().length;
        }
        return chunks;
    }

    private static LogChunk chunk(LogPlace asked, Optional<Long> attempt, boolean ended, int room, Log log) {
        LogPlace from = asked.attempt().equals(attempt) ? asked : new LogPlace(asked.task(), attempt, 0, 0);
        byte[] out = log.read(Worker.Part.STDOUT, from.stdoutOffset(), room);
        byte[] err =
                out.length == room ? new byte[0] : log.read(Worker.Part.STDERR, from.stderrOffset(), room - out.length);
        return new LogChunk(
                Bytes.of(out),
                Bytes.of(err),
                new LogPlace(from.task(), attempt, from.stdoutOffset() + out.length, from.stderrOffset() + err.length),
                ended && out.length + err.length < room);
    }

    /** A VM that fails to answer once is not waited for again within one request. */
    private byte[] live(Job job, Statuses.Run run, Set<VmName> silent, Worker.Part part, long offset, int maxBytes) {
        VmName vm = job.nameOf(run.vm());
        Optional<Worker> worker = links.to(vm).filter(link -> run.vm().stall().isEmpty() && !silent.contains(vm));
        try {
            return worker.isPresent() ? worker.get().read(run.attempt().number(), part, offset, maxBytes) : new byte[0];
        } catch (IOException | Failure e) {
            silent.add(vm);
            return new byte[0];
        }
    }
}
