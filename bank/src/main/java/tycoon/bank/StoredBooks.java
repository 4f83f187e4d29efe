package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Balance;
import tycoon.service.Columns;

/** The books in the database, written in the same transaction as the entries that they add up. */
final class StoredBooks implements Books {
    private static final String SAVE_BALANCE = """
            INSERT INTO balances (name, available_nanos, held_nanos) VALUES (?, ?, ?)
            ON CONFLICT (name) DO UPDATE SET available_nanos = excluded.available_nanos, held_nanos = excluded.held_nanos
            """;
    private static final String SAVE_HOLD = """
            INSERT INTO holds (number, payer, payee, amount_nanos, settled_nanos, released_nanos, expires_ms)
            VALUES (?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (number) DO UPDATE
            SET settled_nanos = excluded.settled_nanos, released_nanos = excluded.released_nanos,
                expires_ms = excluded.expires_ms
            """;

    private final Handle sql;

    StoredBooks(Handle sql) {
        this.sql = sql;
    }

    @Override
    public Optional<Role> role(Name name) {
        return new Members(sql).role(name);
    }

    @Override
    public Balance balance(Name name) {
        return sql.select("SELECT available_nanos, held_nanos FROM balances WHERE name = ?", name.text())
                .map((row, context) ->
                        new Balance(Columns.credits(row, "available_nanos"), Columns.credits(row, "held_nanos")))
                .findOne()
                .orElse(NOTHING);
    }

    @Override
    public Optional<Hold> hold(long number) {
        return sql.select("SELECT * FROM holds WHERE number = ?", number)
                .map((row, context) -> new Hold(
                        number,
                        Columns.name(row, "payer"),
                        Columns.name(row, "payee"),
                        Columns.credits(row, "amount_nanos"),
                        Columns.credits(row, "settled_nanos"),
                        Columns.credits(row, "released_nanos"),
                        Columns.time(row, "expires_ms")))
                .findOne();
    }

    /** Some of the holds whose time is over, and of which something is left. */
    List<Long> expired(Instant now, int limit) {
        return sql.select(
                        "SELECT number FROM holds WHERE expires_ms <= ? ORDER BY expires_ms LIMIT ?",
                        now.toEpochMilli(),
                        limit)
                .mapTo(Long.class)
                .list();
    }

    void save(Ledger.Changes changes) {
        try (PreparedBatch rows = sql.prepareBatch(SAVE_BALANCE)) {
            changes.balances()
                    .forEach((name, balance) -> rows.add(
                            name.text(),
                            balance.available().nanos(),
                            balance.held().nanos()));
            rows.execute();
        }
        try (PreparedBatch rows = sql.prepareBatch(SAVE_HOLD)) {
            for (Hold hold : changes.holds().values()) {
                rows.add(
                        hold.number(),
                        hold.payer().text(),
                        hold.payee().text(),
                        hold.amount().nanos(),
                        hold.settled().nanos(),
                        hold.released().nanos(),
                        hold.expires()
                                .filter(time -> !hold.remaining().isZero())
                                .map(Instant::toEpochMilli)
                                .orElse(null));
            }
            rows.execute();
        }
    }
}
