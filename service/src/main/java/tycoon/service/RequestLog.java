package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;

/**
 * The first outcome of each request that changes something, so that a repeat changes nothing. It is written in the transaction
 * that makes the change, to the table {@code requests (sender, id, content, refused, outcome, time_ms)} that each service's
 * migrations make. An instance serves one transaction, whose requests share one query and one batch of inserts.
 */
public final class RequestLog {
    private record Key(String sender, String id) {
        static Key of(Call<?, ?> call) {
            return new Key(call.sender().name().text(), call.id().text());
        }
    }

    private record Row(Key key, String content, boolean refused, String outcome, long millis) {}

    private final Handle sql;
    private final Map<Key, Optional<Row>> known = new HashMap<>();
    private final List<Row> unsaved = new ArrayList<>();

    public RequestLog(Handle sql) {
        this.sql = sql;
    }

    public static <A> Optional<Outcome<A>> recall(Handle sql, Call<?, A> call) {
        return new RequestLog(sql).recall(call);
    }

    public static <A> void remember(Handle sql, Call<?, A> call, Outcome<A> outcome, Instant now) {
        RequestLog log = new RequestLog(sql);
        log.remember(call, outcome, now);
        log.save();
    }

    /** Reads at once what {@link #recall} will need for some requests. */
    public void lookUp(List<? extends Call<?, ?>> calls) {
        List<Key> keys = calls.stream()
                .map(Key::of)
                .distinct()
                .filter(key -> !known.containsKey(key))
                .toList();
        Rows.among(
                        sql,
                        "requests",
                        List.of("sender", "id"),
                        keys.stream()
                                .map(key -> List.of(key.sender(), key.id()))
                                .toList(),
                        (row, context) -> new Row(
                                new Key(row.getString("sender"), row.getString("id")),
                                row.getString("content"),
                                row.getBoolean("refused"),
                                row.getString("outcome"),
                                row.getLong("time_ms")))
                .forEach(row -> known.put(row.key(), Optional.of(row)));
        keys.forEach(key -> known.putIfAbsent(key, Optional.empty()));
    }

    /** The first outcome, if the id has been seen; a refusal if it was seen with other content. */
    public <A> Optional<Outcome<A>> recall(Call<?, A> call) {
        if (!known.containsKey(Key.of(call))) {
            lookUp(List.of(call));
        }
        return requireNonNull(known.get(Key.of(call))).map(row -> {
            if (!row.content().equals(call.content().hex())) {
                return new Outcome.Refusal<>(new Problem(
                        ErrorCode.ID_REUSED,
                        "the request id " + call.id() + " was already used for another request",
                        "Give each new request a new id."));
            }
            byte[] json = row.outcome().getBytes(UTF_8);
            return row.refused()
                    ? new Outcome.Refusal<>(Json.read(json, Problem.class))
                    : new Outcome.Answer<>(Json.read(json, call.operation().answer()));
        });
    }

    /** It is stored by {@link #save}. */
    public <A> void remember(Call<?, A> call, Outcome<A> outcome, Instant now) {
        Object content = outcome instanceof Outcome.Refusal<A> refusal ? refusal.problem() : outcome.get();
        Row row = new Row(
                Key.of(call),
                call.content().hex(),
                outcome instanceof Outcome.Refusal<A>,
                Columns.json(requireNonNull(content)),
                now.toEpochMilli());
        known.put(row.key(), Optional.of(row));
        unsaved.add(row);
    }

    public void save() {
        Rows.write(
                sql,
                "INSERT INTO requests (sender, id, content, refused, outcome, time_ms) VALUES (?, ?, ?, ?, ?, ?)",
                unsaved,
                row -> new Object[] {
                    row.key().sender(), row.key().id(), row.content(), row.refused(), row.outcome(), row.millis()
                });
        unsaved.clear();
    }

    /** Forgets old requests. A service whose callers may repeat one at any later time never does this. */
    public static void forgetBefore(Handle sql, Instant time) {
        sql.execute("DELETE FROM requests WHERE time_ms < ?", time.toEpochMilli());
    }
}
