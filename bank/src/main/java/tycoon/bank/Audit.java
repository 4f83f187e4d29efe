package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.bank.Charter;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.CustodyApi.AuditReport;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;

/** Replays a ledger from its first block, and holds all that is stored to what that gives. Only {@link #report} is for any thread. */
final class Audit {
    private static final class Fault extends RuntimeException {
        Fault(String what) {
            super(what);
        }
    }

    private final Charter charter;
    private final Trust trust;
    private final Instant started;
    private final Postings totals = new Postings(Totals.NONE);
    private Block.Tip tip = Block.Tip.START;
    private long entries;
    private volatile AuditReport report;

    Audit(Charter charter, Instant started) {
        this.charter = charter;
        this.trust = new Trust(Bulletin.of(charter));
        this.started = started;
        this.report = standing(false, Optional.empty());
    }

    AuditReport report() {
        return report;
    }

    /** The database must not change under it. */
    AuditReport run(Handle sql) {
        Optional<String> fault = Optional.empty();
        try {
            Chain chain = new Chain(sql);
            while (replayNext(chain)) {
                report = standing(false, Optional.empty());
            }
            compareCount(sql, "blocks", tip.nextBlock() - 1);
            compareCount(sql, "entries", entries);
            compareTotals(sql);
        } catch (Fault e) {
            fault = Optional.ofNullable(e.getMessage());
        }
        report = standing(true, fault);
        return report;
    }

    private AuditReport standing(boolean finished, Optional<String> fault) {
        return new AuditReport(
                started,
                finished,
                tip.nextBlock() - 1,
                entries,
                Credits.ZERO.minus(totals.account(Name.MINT).available()),
                fault);
    }

    private boolean replayNext(Chain chain) {
        String block = "block " + tip.nextBlock();
        Optional<Envelope> signed = reading(block, () -> chain.header(tip.nextBlock()));
        if (signed.isEmpty()) {
            return false;
        }
        BlockHeader header = reading(block, () -> trust.header(signed.get()));
        require(
                header.number() == tip.nextBlock() && header.previous().equals(tip.previous()),
                block + " does not follow the block before it");
        require(
                header.firstEntry() == afterGaps(tip.nextEntry()),
                block + " starts at entry " + header.firstEntry() + ", not at " + tip.nextEntry());
        List<Chain.Row> rows = chain.rows(header);
        String content = header.size() == 1
                ? "entry " + header.firstEntry()
                : "entries " + header.firstEntry() + " to " + (header.firstEntry() + header.size() - 1);
        require(
                rows.size() == header.size()
                        && new MerkleTree(rows.stream().map(Chain.Row::json).toList())
                                .root()
                                .equals(header.root()),
                "what is stored of " + block + " (" + content + ") is not what the bank signed");
        for (Chain.Row row : rows) {
            replay(row, header.number());
        }
        tip = Block.Tip.after(signed.get());
        return true;
    }

    private long afterGaps(long entry) {
        return charter.gapAt(entry).map(gap -> afterGaps(gap.next())).orElse(entry);
    }

    private void replay(Chain.Row row, long block) {
        String name = "entry " + row.number();
        Entry entry = reading(name, () -> Json.read(row.json().toArray(), Entry.class));
        require(
                row.equals(Chain.Row.of(entry, block, row.json())),
                name + " is filed under another number, block or party than it names");
        require(entry.amount().exceeds(Credits.ZERO), name + " moves no credits");
        reading(name, () -> {
            totals.add(entry);
            return entry;
        });
        for (Name party : List.of(entry.payer(), entry.project().orElse(entry.payer()))) {
            Account account = totals.account(party);
            require(
                    party.equals(Name.MINT)
                            || (account.lasting().nanos() >= 0 && account.held().nanos() >= 0),
                    name + " overdraws " + party);
        }
        entry.hold()
                .or(entry::origin)
                .flatMap(totals::hold)
                .ifPresent(hold -> require(
                        hold.remaining().nanos() >= 0
                                && !hold.source().refunded().exceeds(hold.settled()),
                        name + " overdraws hold " + hold.number()));
        entries++;
    }

    private void compareTotals(Handle sql) {
        StoredBooks stored = new StoredBooks(sql);
        Postings.Changed replayed = totals.changed();
        new TreeMap<>(replayed.accounts()).forEach((name, account) -> {
            Account found = reading("the balance of " + name, () -> stored.account(name));
            require(
                    found.equals(account),
                    "the stored balance of " + name + " is " + describe(found) + ", and its entries come to "
                            + describe(account));
        });
        new TreeMap<>(replayed.holds())
                .forEach((number, hold) -> require(
                        reading("hold " + number, () -> stored.hold(number))
                                .map(found -> found.with(Consumption.NONE))
                                .equals(Optional.of(hold)),
                        "the stored hold " + number + " is not what its entries come to"));
        replayed.drawn()
                .forEach((place, drawn) -> require(
                        stored.drawn(place).equals(drawn),
                        "what " + place.member() + " has drawn on " + place.project() + " is stored as "
                                + stored.drawn(place) + ", and the entries come to " + drawn));
        compareCount(sql, "balances", replayed.accounts().size());
        compareCount(sql, "holds", replayed.holds().size());
        compareCount(sql, "drawn", replayed.drawn().size());
        Credits sum = Credits.sum(replayed.accounts().values().stream()
                .map(account -> account.available().plus(account.held())));
        require(sum.isZero(), "all accounts sum to " + sum + ", not to zero");
    }

    private static String describe(Account account) {
        return account.available() + " available (" + account.expiring().total() + " expiring) and " + account.held()
                + " held";
    }

    private static void compareCount(Handle sql, String table, long expected) {
        long rows =
                sql.select("SELECT count(*) FROM " + table).mapTo(Long.class).one();
        require(
                rows == expected,
                "the table " + table + " has " + rows + " rows, and the unbroken chain accounts for " + expected);
    }

    private static <T> T reading(String what, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Failure e) {
            throw new Fault(what + ": " + e.problem().cause());
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new Fault(what + " is damaged: " + e.getMessage());
        }
    }

    private static void require(boolean sound, String fault) {
        if (!sound) {
            throw new Fault(fault);
        }
    }
}
