package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
    private final CommitBooks books;
    private final RequestLog requests;
    private Optional<Block> block = Optional.empty();

    Transaction(Handle sql, Seal seal, Instant now) {
        new Notices(sql).lock();
        new Notices(sql).requireCurrent(seal);
        this.sql = sql;
        this.seal = seal;
        this.now = now;
        this.tip = new Chain(sql).tip().notBelow(seal.floor());
        this.books = new CommitBooks(sql);
        this.requests = new RequestLog(sql);
        this.ledger = new Ledger(books, tip.nextEntry(), now);
    }

    /** Reads, with a few queries, what some requests and the accounts that they name will need. */
    void lookUp(List<Call<?, ?>> calls, List<Name> names) {
        requests.lookUp(calls);
        books.lookUp(names);
    }

    /** The block that {@link #seal} made. */
    Optional<Block> block() {
        return block;
    }

    Handle sql() {
        books.expectMembersToChange();
        return sql;
    }

    Ledger ledger() {
        return ledger;
    }

    Admissions admissions() {
        return new Admissions(sql(), ledger, seal, now);
    }

    Treasury treasury() {
        return new Treasury(sql(), ledger, now);
    }

    /** Decides a request the first time that its id is seen, and gives that outcome ever after. */
    <A> A once(Call<?, A> call, Supplier<A> decision) {
        books.require(call.sender());
        return requests.recall(call)
                .orElseGet(() -> {
                    Outcome<A> outcome = Outcome.of(decision);
                    requests.remember(call, outcome, now);
                    return outcome;
                })
                .get();
    }

    /** Does some of what has fallen due by the clock alone, and returns whether there is more. */
    boolean keepTime() {
        StoredBooks stored = new StoredBooks(sql);
        List<Long> holds = stored.expired(now, Writer.FULL);
        holds.forEach(ledger::release);
        List<Name> accounts = stored.lapsing(now, Writer.FULL);
        accounts.forEach(ledger::lapse);
        return treasury().catchUp() || holds.size() == Writer.FULL || accounts.size() == Writer.FULL;
    }

    /** Writes what the ledger drafted as the next block. A commit that moves no credits makes none. */
    void seal() {
        requests.save();
        Ledger.Changes changes = ledger.changes();
        if (!changes.entries().isEmpty()) {
            block = Optional.of(Block.seal(tip, changes.entries(), now, seal));
            new Chain(sql).append(block.get(), changes.entries());
        }
        if (!changes.entries().isEmpty() || !changes.uses().isEmpty()) {
            new StoredBooks(sql).save(changes.totals());
            new UsageTable(sql).add(changes.uses(), now);
        }
    }
}
