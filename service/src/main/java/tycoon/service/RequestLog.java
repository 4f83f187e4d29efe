package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;

/**
 * The first outcome of each request that changes something, so that a repeat changes nothing. It is written in the
 * transaction that makes the change, to the table {@code requests (sender, id, content, refused, outcome, time_ms)}
 * that each service's migrations make.
 */
public final class RequestLog {
    private RequestLog() {}

    /** The first outcome, if the id has been seen; a refusal if it was seen with other content. */
    public static <A> Optional<Outcome<A>> recall(Handle sql, Call<?, A> call) {
        return sql.select(
                        "SELECT content, refused, outcome FROM requests WHERE sender = ? AND id = ?",
                        call.sender().name().text(),
                        call.id().text())
                .<Outcome<A>>map((row, context) -> {
                    if (!row.getString("content").equals(call.content().hex())) {
                        return new Outcome.Refusal<>(new Problem(
                                ErrorCode.ID_REUSED,
                                "the request id " + call.id() + " was already used for another request",
                                "Give each new request a new id."));
                    }
                    byte[] json = row.getString("outcome").getBytes(UTF_8);
                    return row.getBoolean("refused")
                            ? new Outcome.Refusal<>(Json.read(json, Problem.class))
                            : new Outcome.Answer<>(
                                    Json.read(json, call.operation().answer()));
                })
                .findOne();
    }

    public static <A> void remember(Handle sql, Call<?, A> call, Outcome<A> outcome, Instant now) {
        Object content = outcome instanceof Outcome.Refusal<A> refusal ? refusal.problem() : outcome.get();
        sql.execute(
                "INSERT INTO requests (sender, id, content, refused, outcome, time_ms) VALUES (?, ?, ?, ?, ?, ?)",
                call.sender().name().text(),
                call.id().text(),
                call.content().hex(),
                outcome instanceof Outcome.Refusal<A>,
                new String(Json.write(requireNonNull(content)), UTF_8),
                now.toEpochMilli());
    }

    /** Forgets old requests. A service whose callers may repeat one at any later time never does this. */
    public static void forgetBefore(Handle sql, Instant time) {
        sql.execute("DELETE FROM requests WHERE time_ms < ?", time.toEpochMilli());
    }
}
