package tycoon.bank;

import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.service.Columns;

/** What the bank has one of, kept as JSON. */
record Documents(Handle sql) {
    <T> Optional<T> read(String name, Class<T> type) {
        return sql.select("SELECT json FROM documents WHERE name = ?", name)
                .map(Columns.json("json", type))
                .findOne();
    }

    void write(String name, Object content) {
        sql.execute(
                "INSERT INTO documents (name, json) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET json = excluded.json",
                name,
                Columns.json(content));
    }
}
