package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.service.Columns;

/** The stored blocks and their entries, which are only ever added to. */
final class Chain {
    // Two short scans of an index each, where an OR would sort all that a busy host was ever paid.
    private static final String HISTORY = """
            SELECT number, json FROM (
                SELECT number, json FROM entries WHERE payer = :name AND number < :before
                ORDER BY number DESC LIMIT :limit) AS paid
            UNION ALL
            SELECT number, json FROM (
                SELECT number, json FROM entries WHERE payee = :name AND number < :before
                ORDER BY number DESC LIMIT :limit) AS received
            ORDER BY number DESC LIMIT :limit
            """;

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
        try (PreparedBatch rows =
                sql.prepareBatch("INSERT INTO entries (number, block, payer, payee, json) VALUES (?, ?, ?, ?, ?)")) {
            for (Entry entry : entries) {
                String json = new String(block.entry(entry.number()).toArray(), UTF_8);
                rows.add(
                        entry.number(),
                        block.number(),
                        entry.payer().text(),
                        entry.payee().text(),
                        json);
            }
            rows.execute();
        }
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
        Envelope signed = sql.select("SELECT header FROM blocks WHERE number = ?", number)
                .map(Columns.json("header", Envelope.class))
                .one();
        BlockHeader header = BlockHeader.STATEMENT.unverified(signed);
        List<Bytes> entries = sql.select(
                        "SELECT json FROM entries WHERE number >= ? AND number < ? ORDER BY number",
                        header.firstEntry(),
                        header.firstEntry() + header.size())
                .map((row, context) -> Bytes.of(row.getString("json").getBytes(UTF_8)))
                .list();
        return Block.restore(signed, entries);
    }
}
