package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Name;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.RequestLog;

/**
 * One commit in the making, shared by the requests that are waiting. Each sees what those before it did. A refusal does
 * not undo the commit, so every operation here refuses before it changes anything.
 */
final class Transaction {
    private final Handle sql;
    private final Seal seal;
    private final Instant now;
    private final Block.Tip tip;
    private final Ledger ledger;

    Transaction(Handle sql, Seal seal, Instant now) {
        new Notices(sql).lock();
        new Notices(sql).requireCurrent(seal);
        this.sql = sql;
        this.seal = seal;
        this.now = now;
        this.tip = new Chain(sql).tip().notBelow(seal.floor());
        this.ledger = new Ledger(new StoredBooks(sql), tip.nextEntry(), now);
    }

    Handle sql() {
        return sql;
    }

    Ledger ledger() {
        return ledger;
    }

    Admissions admissions() {
        return new Admissions(sql, ledger, seal, now);
    }

    Treasury treasury() {
        return new Treasury(sql, ledger, now);
    }

    /** Decides a request the first time that its id is seen, and gives that outcome ever after. */
    <A> A once(Call<?, A> call, Supplier<A> decision) {
        new Members(sql).require(call.sender());
        return RequestLog.recall(sql, call)
                .orElseGet(() -> {
                    Outcome<A> outcome = Outcome.of(decision);
                    RequestLog.remember(sql, call, outcome, now);
                    return outcome;
                })
                .get();
    }

    /** Does some of what has fallen due by the clock alone, and returns whether there is more. */
    boolean keepTime() {
        StoredBooks books = new StoredBooks(sql);
        List<Long> holds = books.expired(now, Writer.FULL);
        holds.forEach(ledger::release);
        List<Name> accounts = books.lapsing(now, Writer.FULL);
        accounts.forEach(ledger::lapse);
        return treasury().catchUp() || holds.size() == Writer.FULL || accounts.size() == Writer.FULL;
    }

    /** Writes what the ledger drafted as the next block. A commit that moves no credits makes none. */
    void seal() {
        Ledger.Changes changes = ledger.changes();
        if (!changes.entries().isEmpty()) {
            new Chain(sql).append(Block.seal(tip, changes.entries(), now, seal), changes.entries());
        }
        if (!changes.entries().isEmpty() || !changes.uses().isEmpty()) {
            new StoredBooks(sql).save(changes.totals());
            new UsageTable(sql).add(changes.uses(), now);
        }
    }
}
