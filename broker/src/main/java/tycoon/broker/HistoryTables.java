package tycoon.broker;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.TaskStatus;
import tycoon.service.Columns;

/** One job's results and events in the database, which are only ever added to. */
record HistoryTables(Handle sql, JobId job) {
    private record StoredEvent(int version, JobEvent event) {}

    void add(List<Result> results, List<JobEvent> events) {
        try (PreparedBatch rows =
                sql.prepareBatch("INSERT INTO results (job, task, sequence, failed, body) VALUES (?, ?, ?, ?, ?)")) {
            for (Result result : results) {
                TaskStatus task = result.status();
                rows.add(
                        job.number(),
                        task.index(),
                        task.sequence().orElseThrow(),
                        task.state() == TaskStatus.State.FAILED,
                        Columns.json(result));
            }
            rows.execute();
        }
        events.forEach(event -> sql.execute(
                "INSERT INTO events (job, number, body) VALUES (?, ?, ?)",
                job.number(),
                event.number(),
                Columns.json(new StoredEvent(1, event))));
    }

    List<JobEvent> events(long after, int limit) {
        return sql.select(
                        "SELECT body FROM events WHERE job = ? AND number > ? ORDER BY number LIMIT ?",
                        job.number(),
                        after,
                        limit)
                .map(Columns.json("body", StoredEvent.class))
                .map(StoredEvent::event)
                .list();
    }

    List<Result> byIndex(int after, int limit) {
        return results(sql.select(
                "SELECT body FROM results WHERE job = ? AND task > ? ORDER BY task LIMIT ?",
                job.number(),
                after,
                limit));
    }

    List<Result> bySequence(int after, int limit) {
        return results(sql.select(
                "SELECT body FROM results WHERE job = ? AND sequence > ? ORDER BY sequence LIMIT ?",
                job.number(),
                after,
                limit));
    }

    List<Result> failed(int after, int limit) {
        return results(sql.select(
                "SELECT body FROM results WHERE job = ? AND task > ? AND failed ORDER BY task LIMIT ?",
                job.number(),
                after,
                limit));
    }

    /** The results that some tasks have, by index. */
    Map<Integer, Result> of(List<Integer> indices) {
        return indices.isEmpty()
                ? Map.of()
                : results(sql.createQuery("SELECT body FROM results WHERE job = :job AND task IN (<tasks>)")
                                .bind("job", job.number())
                                .bindList("tasks", indices))
                        .stream()
                        .collect(Collectors.toMap(result -> result.status().index(), result -> result));
    }

    private static List<Result> results(Query select) {
        return select.map(Columns.json("body", Result.class)).list();
    }
}
