package tycoon.bank;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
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
import tycoon.service.Rows;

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
                .map((row, context) -> accountIn(row))
                .findOne()
                .orElse(Account.EMPTY);
    }

    /** Those of some names' accounts that any entry mentions. */
    Map<Name, Account> accounts(List<Name> names) {
        return Rows.among(
                        sql,
                        "balances",
                        List.of("name"),
                        names.stream().map(name -> List.of(name.text())).toList(),
                        (row, context) -> Map.entry(Columns.name(row, "name"), accountIn(row)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Account accountIn(ResultSet row) throws SQLException {
        return new Account(
                Columns.credits(row, "available_nanos"),
                Columns.credits(row, "held_nanos"),
                Columns.optionalJson(row, "lots", Lots.class).orElse(Lots.NONE));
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
        Rows.write(sql, SAVE_ACCOUNT, changed.accounts().entrySet(), named -> {
            Account account = named.getValue();
            return new @Nullable Object[] {
                named.getKey().text(),
                account.available().nanos(),
                account.held().nanos(),
                unless(Lots.NONE, account.expiring()),
                millis(account.expiring().lots().stream().findFirst().map(BankApi.Lot::expires))
            };
        });
        Rows.write(sql, SAVE_HOLD, changed.holds().values(), hold -> new @Nullable Object[] {
            hold.number(),
            hold.payer().text(),
            hold.payee().text(),
            hold.amount().nanos(),
            hold.settled().nanos(),
            hold.released().nanos(),
            millis(hold.expires()),
            unless(Hold.Source.PLAIN, hold.source()),
            unless(Consumption.NONE, hold.used())
        });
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
