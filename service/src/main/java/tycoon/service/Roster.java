package tycoon.service;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Address;
import tycoon.protocol.Endpoint;

/** The processes that share a database, in the table {@code roster} that each such service's migrations make. */
public record Roster(Handle sql) {
    private static final Duration SILENT = Duration.ofSeconds(30);
    private static final Duration GONE = Duration.ofDays(7);

    private static final String ATTEND = """
            INSERT INTO roster (host, port, seen_ms, silent) VALUES (?, ?, ?, FALSE)
            ON CONFLICT (host, port) DO UPDATE SET seen_ms = excluded.seen_ms, silent = FALSE
            """;

    /** Notes that a process is alive, and returns whether that changed {@link #addresses}. */
    public boolean attend(Endpoint own, Instant now) {
        List<Address> before = addresses();
        sql.execute(ATTEND, own.address(), own.port(), now.toEpochMilli());
        sql.execute(
                "UPDATE roster SET silent = TRUE WHERE NOT silent AND seen_ms < ?",
                now.minus(SILENT).toEpochMilli());
        sql.execute("DELETE FROM roster WHERE seen_ms < ?", now.minus(GONE).toEpochMilli());
        return !addresses().equals(before);
    }

    /** Those that have fallen silent come last. */
    public List<Address> addresses() {
        return sql.select(
                        "SELECT host, port FROM roster ORDER BY silent, CASE WHEN silent THEN -seen_ms ELSE 0 END, host, port LIMIT ?",
                        Endpoint.MAX_ADDRESSES)
                .map((row, context) -> new Address(row.getString("host"), row.getInt("port")))
                .list();
    }

    /** A process's own address, and then the others'. */
    public Endpoint around(Endpoint own) {
        return Endpoint.of(
                Stream.concat(own.addresses().stream(), addresses().stream()).toList(), own.pin());
    }

    public void clear() {
        sql.execute("DELETE FROM roster");
    }
}
