package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;
import tycoon.market.Credits;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.service.Columns;

/** The books in the database, written in the same transaction as the entries that they add up. */
final class StoredBooks implements Books {
    private static final String OPEN = "settled_nanos + released_nanos < amount_nanos";
    private static final String SAVE_ACCOUNT = """
            INSERT INTO balances (name, available_nanos, held_nanos, lots, lapses_ms) VALUES (?, ?, ?, ?, ?)
            ON CONFLICT (name) DO UPDATE
            SET available_nanos = excluded.available_nanos, held_nanos = excluded.held_nanos, lots = excluded.lots,
                lapses_ms = excluded.lapses_ms
            """;
    private static final String SAVE_HOLD = """
            INSERT INTO holds (number, payer, payee, amount_nanos, settled_nanos, released_nanos, expires_ms, source, used)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (number) DO UPDATE
            SET settled_nanos = excluded.settled_nanos, released_nanos = excluded.released_nanos,
                expires_ms = excluded.expires_ms, source = excluded.source, used = excluded.used
            """;
    private static final String SAVE_DRAWN = """
            INSERT INTO drawn (project, member, nanos) VALUES (?, ?, ?)
            ON CONFLICT (project, member) DO UPDATE SET nanos = excluded.nanos
            """;

    private final Handle sql;

    StoredBooks(Handle sql) {
        this.sql = sql;
    }

    @Override
    public Optional<Standing> standing(Name name) {
        return new Members(sql).standing(name);
    }

    @Override
    public boolean isProject(Name name) {
        return new Projects(sql).lead(name).isPresent();
    }

    @Override
    public Optional<EconomyApi.Seat> seat(Place place) {
        return new Projects(sql).seat(place);
    }

    @Override
    public Account account(Name name) {
        return sql.select("SELECT * FROM balances WHERE name = ?", name.text())
                .map((row, context) -> new Account(
                        Columns.credits(row, "available_nanos"),
                        Columns.credits(row, "held_nanos"),
                        Columns.optionalJson(row, "lots", Lots.class).orElse(Lots.NONE)))
                .findOne()
                .orElse(Account.EMPTY);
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
                        Columns.time(row, "expires_ms"),
                        Columns.optionalJson(row, "source", Hold.Source.class).orElse(Hold.Source.PLAIN),
                        Columns.optionalJson(row, "used", Consumption.class).orElse(Consumption.NONE)))
                .findOne();
    }

    @Override
    public Credits drawn(Place place) {
        return sql.select(
                        "SELECT nanos FROM drawn WHERE project = ? AND member = ?",
                        place.project().text(),
                        place.member().text())
                .mapTo(Long.class)
                .map(Credits::new)
                .findOne()
                .orElse(Credits.ZERO);
    }

    /** Some of the holds whose time is over, and of which something is left. */
    List<Long> expired(Instant now, int limit) {
        return sql.select(
                        "SELECT number FROM holds WHERE expires_ms <= ? ORDER BY expires_ms, number LIMIT ?",
                        now.toEpochMilli(),
                        limit)
                .mapTo(Long.class)
                .list();
    }

    /** Some of the accounts that have credits whose time is over. */
    List<Name> lapsing(Instant now, int limit) {
        return sql.select(
                        "SELECT name FROM balances WHERE lapses_ms <= ? ORDER BY lapses_ms, name LIMIT ?",
                        now.toEpochMilli(),
                        limit)
                .mapTo(String.class)
                .map(Name::new)
                .list();
    }

    List<Long> openFor(Name payee) {
        return sql.select("SELECT number FROM holds WHERE " + OPEN + " AND payee = ? ORDER BY number", payee.text())
                .mapTo(Long.class)
                .list();
    }

    List<CustodyApi.OpenHold> openForHosts(long after) {
        return sql.select(
                        "SELECT number, payee FROM holds JOIN members ON name = payee WHERE " + OPEN
                                + " AND number > ? AND role = ? ORDER BY number LIMIT ?",
                        after,
                        Role.HOST.toString(),
                        Limits.MAX_ITEMS)
                .map((row, context) -> new CustodyApi.OpenHold(row.getLong("number"), Columns.name(row, "payee")))
                .list();
    }

    void save(Postings.Changed changed) {
        try (PreparedBatch rows = sql.prepareBatch(SAVE_ACCOUNT)) {
            changed.accounts()
                    .forEach((name, account) -> rows.bind(0, name.text())
                            .bind(1, account.available().nanos())
                            .bind(2, account.held().nanos())
                            .bind(3, unless(Lots.NONE, account.expiring()))
                            .bind(
                                    4,
                                    millis(account.expiring().lots().stream()
                                            .findFirst()
                                            .map(BankApi.Lot::expires)))
                            .add());
            rows.execute();
        }
        try (PreparedBatch rows = sql.prepareBatch(SAVE_HOLD)) {
            for (Hold hold : changed.holds().values()) {
                rows.bind(0, hold.number())
                        .bind(1, hold.payer().text())
                        .bind(2, hold.payee().text())
                        .bind(3, hold.amount().nanos())
                        .bind(4, hold.settled().nanos())
                        .bind(5, hold.released().nanos())
                        .bind(6, millis(hold.expires()))
                        .bind(7, unless(Hold.Source.PLAIN, hold.source()))
                        .bind(8, unless(Consumption.NONE, hold.used()))
                        .add();
            }
            rows.execute();
        }
        changed.drawn()
                .forEach((place, drawn) -> sql.execute(
                        SAVE_DRAWN, place.project().text(), place.member().text(), drawn.nanos()));
    }

    private static @Nullable String unless(Object usual, Object value) {
        return value.equals(usual) ? null : Columns.json(value);
    }

    private static @Nullable Long millis(Optional<Instant> time) {
        return time.map(Instant::toEpochMilli).orElse(null);
    }
}
