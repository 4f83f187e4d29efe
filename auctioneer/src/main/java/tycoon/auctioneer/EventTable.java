package tycoon.auctioneer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Name;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;

/** Each owner's latest events. */
record EventTable(Handle sql) {
    static final int KEPT = 1000;

    void add(Tenancy tenancy, Event.Kind kind, String message, Instant time) {
        String owner = tenancy.owner().text();
        long number = sql.select("SELECT COALESCE(MAX(number), 0) + 1 FROM events WHERE owner = ?", owner)
                .mapTo(Long.class)
                .one();
        Event event = new Event(number, time, tenancy.name(), kind, message);
        sql.execute(
                "INSERT INTO events (owner, number, body) VALUES (?, ?, ?)",
                owner,
                number,
                new String(Json.write(event), UTF_8));
        sql.execute("DELETE FROM events WHERE owner = ? AND number <= ?", owner, number - KEPT);
    }

    List<Event> after(Name owner, HostApi.EventQuery query) {
        return sql.select(
                        "SELECT body FROM events WHERE owner = ? AND number > ? ORDER BY number LIMIT ?",
                        owner.text(),
                        query.after(),
                        query.limit())
                .mapTo(String.class)
                .map(json -> Json.read(json.getBytes(UTF_8), Event.class))
                .list();
    }
}
