package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi.Join;
import tycoon.protocol.bank.BankApi.NewInvite;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.RequestLog;

/**
 * One commit in the making, shared by the requests that are waiting. Each sees what those before it did. A refusal does
 * not undo the commit, so every operation here refuses before it changes anything.
 */
final class Transaction {
    private final Handle sql;
    private final Instant now;
    private final Block.Tip tip;
    private final Ledger ledger;

    Transaction(Handle sql, Instant now) {
        this.sql = sql;
        this.now = now;
        this.tip = new Chain(sql).tip();
        this.ledger = new Ledger(new StoredBooks(sql), tip.nextEntry(), now);
    }

    Ledger ledger() {
        return ledger;
    }

    Members members() {
        return new Members(sql);
    }

    ServiceRegister services() {
        return new ServiceRegister(sql);
    }

    /** Decides a request the first time that its id is seen, and gives that outcome ever after. */
    <A> A once(Call<?, A> call, Supplier<A> decision) {
        members().require(call.sender());
        return RequestLog.recall(sql, call)
                .orElseGet(() -> {
                    Outcome<A> outcome = Outcome.of(decision);
                    RequestLog.remember(sql, call, outcome, now);
                    return outcome;
                })
                .get();
    }

    /** Opens an invite, and returns when it expires. */
    Instant invite(NewInvite terms) {
        if (members().role(terms.name()).isPresent()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS, terms.name() + " has already joined this market", "Choose another name.");
        }
        Instant expires = now.plusMillis(terms.lifetime().toMillis());
        members().open(new OpenInvite(terms.name(), terms.role(), terms.credits(), terms.secretHash(), expires));
        return expires;
    }

    /**
     * Admits the bearer of an invite, and returns the certificate. A repeat is known by its key and not by its id, since
     * anyone can send a join under any name and must not be able to use up that name's ids.
     */
    Envelope join(Name name, Join join, SigningKey bankKey) {
        Optional<Envelope> issued = members().certificate(name, join.key());
        if (issued.isPresent()) {
            return issued.get();
        }
        OpenInvite invite = OpenInvite.unlock(members().invite(name), name, join.secret(), now);
        if (!invite.credits().isZero()) {
            ledger.mint(new Payment(name, invite.credits(), Optional.of("on joining")));
        }
        Certificate member = new Certificate(name, invite.role(), join.key(), now);
        Envelope signed = Certificate.STATEMENT.sign(bankKey, member);
        members().admit(member, signed);
        return signed;
    }

    /** Does what has fallen due by the clock alone, and returns how many entries the block then has. */
    int keepTime() {
        new StoredBooks(sql).expired(now, Writer.FULL).forEach(ledger::expire);
        return ledger.size();
    }

    /** Writes what the ledger drafted as the next block. A commit that moves no credits makes none. */
    void seal(SigningKey bankKey) {
        Ledger.Changes changes = ledger.changes();
        if (!changes.entries().isEmpty()) {
            new Chain(sql).append(Block.seal(tip, changes.entries(), now, bankKey), changes.entries());
            new StoredBooks(sql).save(changes);
        }
    }
}
