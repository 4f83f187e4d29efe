package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.service.Columns;
import tycoon.service.Rows;

/** The stored blocks and their entries, which are only ever added to. */
final class Chain {
    // Short scans of an index each, where an OR would sort all that a busy host was ever paid.
    private static final String HISTORY = """
            SELECT number, json FROM (
                SELECT number, json FROM entries WHERE payer = :name AND number < :before
                ORDER BY number DESC LIMIT :limit) AS paid
            UNION ALL
            SELECT number, json FROM (
                SELECT number, json FROM entries WHERE payee = :name AND number < :before
                ORDER BY number DESC LIMIT :limit) AS received
            UNION ALL
            SELECT number, json FROM (SELECT number, json FROM entries WHERE project = :name AND number < :before
                ORDER BY number DESC LIMIT :limit) AS drawn
            ORDER BY number DESC LIMIT :limit
            """;

    /** A stored entry. Its other columns are as they are found, which only an audit doubts. */
    record Row(long number, long block, String payer, String payee, Optional<String> project, Bytes json) {
        static Row of(Entry entry, long block, Bytes json) {
            return new Row(
                    entry.number(),
                    block,
                    entry.payer().text(),
                    entry.payee().text(),
                    entry.project().map(Name::text),
                    json);
        }
    }

    private final Handle sql;

    Chain(Handle sql) {
        this.sql = sql;
    }

    Block.Tip tip() {
        return sql.select("SELECT header FROM blocks ORDER BY number DESC LIMIT 1")
                .map(Columns.json("header", Envelope.class))
                .findOne()
                .map(Block.Tip::after)
                .orElse(Block.Tip.START);
    }

    void append(Block block, List<Entry> entries) {
        sql.execute(
                "INSERT INTO blocks (number, header) VALUES (?, ?)",
                block.number(),
                Columns.json(block.signedHeader()));
        Rows.write(
                sql,
                "INSERT INTO entries (number, block, payer, payee, project, json) VALUES (?, ?, ?, ?, ?, ?)",
                entries,
                entry -> {
                    Row row = Row.of(entry, block.number(), block.entry(entry.number()));
                    return new @Nullable Object[] {
                        row.number(),
                        row.block(),
                        row.payer(),
                        row.payee(),
                        row.project().orElse(null),
                        new String(row.json().toArray(), UTF_8)
                    };
                });
    }

    /** A name's entries numbered below {@code before}, newest first. */
    List<Entry> history(Name name, long before, int limit) {
        return sql.select(HISTORY)
                .bind("name", name.text())
                .bind("before", before)
                .bind("limit", limit)
                .map(Columns.json("json", Entry.class))
                .list();
    }

    /** Whether there is such an entry, with the name as its payer or payee. */
    boolean concerns(long entry, Name name) {
        return sql.select("SELECT number FROM entries WHERE number = ? AND ? IN (payer, payee)", entry, name.text())
                .mapTo(Long.class)
                .findOne()
                .isPresent();
    }

    /** The number of the block that holds an entry. */
    long blockOf(long entry) {
        return sql.select("SELECT block FROM entries WHERE number = ?", entry)
                .mapTo(Long.class)
                .one();
    }

    Block block(long number) {
        Envelope signed = header(number).orElseThrow();
        return Block.restore(
                signed,
                rows(BlockHeader.STATEMENT.unverified(signed)).stream()
                        .map(Row::json)
                        .toList());
    }

    Optional<Envelope> header(long number) {
        return sql.select("SELECT header FROM blocks WHERE number = ?", number)
                .map(Columns.json("header", Envelope.class))
                .findOne();
    }

    /** A page of signed headers. The first is given only while its entries are stored as they were signed. */
    List<Envelope> headers(long from) {
        try {
            header(from).ifPresent(first -> block(from));
        } catch (IllegalStateException | IllegalArgumentException altered) {
            throw new Failure(
                    ErrorCode.BAD_RECEIPT,
                    "the bank no longer has the entries of block " + from + " as it signed them",
                    "Keep your receipt, and ask the operator to run 'tycoon admin audit'.");
        }
        return sql.select("SELECT header FROM blocks WHERE number >= ? ORDER BY number LIMIT ?", from, Limits.MAX_ITEMS)
                .map(Columns.json("header", Envelope.class))
                .list();
    }

    List<Row> rows(BlockHeader header) {
        return sql.select(
                        "SELECT * FROM entries WHERE number >= ? AND number < ? ORDER BY number",
                        header.firstEntry(),
                        header.firstEntry() + header.size())
                .map((row, context) -> new Row(
                        row.getLong("number"),
                        row.getLong("block"),
                        row.getString("payer"),
                        row.getString("payee"),
                        Optional.ofNullable(row.getString("project")),
                        Bytes.of(row.getString("json").getBytes(UTF_8))))
                .list();
    }
}
