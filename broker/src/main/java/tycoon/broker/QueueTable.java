package tycoon.broker;

import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import tycoon.protocol.Name;
import tycoon.service.Columns;

/** Queues in the database. One is open until it is closed and has neither a job nor a credit left. */
record QueueTable(Handle sql) {
    private static final int VERSION = 1;

    private record Stored(int version, Queue queue) {}

    long nextId() {
        return sql.select("SELECT coalesce(max(id), 0) + 1 FROM queues")
                .mapTo(Long.class)
                .one();
    }

    void save(Queue queue, boolean open) {
        sql.execute(
                "INSERT INTO queues (id, name, open, body) VALUES (?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET open = excluded.open, body = excluded.body",
                queue.id(),
                queue.name().text(),
                open,
                Columns.json(new Stored(VERSION, queue)));
    }

    Queue get(long id) {
        return read(sql.select("SELECT body FROM queues WHERE id = ?", id)).get(0);
    }

    Optional<Queue> named(Name name) {
        return read(sql.select("SELECT body FROM queues WHERE open AND name = ?", name.text())).stream()
                .findFirst();
    }

    List<Queue> open() {
        return read(sql.select("SELECT body FROM queues WHERE open ORDER BY name"));
    }

    private static List<Queue> read(Query select) {
        return select.map(Columns.json("body", Stored.class)).map(Stored::queue).list();
    }
}
