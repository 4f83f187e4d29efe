package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.Entry;

/**
 * Credits set aside for one payee.
 *
 * @param number that of the entry that made it
 * @param settled what has gone to the payee
 * @param released what has gone back to the payer
 * @param expires when the rest goes back by itself; absent once there is no rest
 * @param used the payee's word, which no entry records
 */
record Hold(
        long number,
        Name payer,
        Name payee,
        Credits amount,
        Credits settled,
        Credits released,
        Optional<Instant> expires,
        Source source,
        Consumption used) {
    /**
     * Where a hold's credits came from. Its JSON is a stored format.
     *
     * @param origin the token that a broker's hold spends
     * @param expiring the part that would have lapsed, and that does if it comes back
     * @param refunded what a broker has given back of what it settled
     */
    record Source(Optional<Name> project, Optional<Long> origin, Lots expiring, Credits refunded) {
        static final Source PLAIN = new Source(Optional.empty(), Optional.empty(), Lots.NONE, Credits.ZERO);
    }

    Hold {
        if (settled.plus(released).equals(amount)) {
            expires = Optional.empty();
        }
    }

    static Hold of(Entry entry, Lots expiring) {
        return new Hold(
                entry.number(),
                entry.payer(),
                entry.payee(),
                entry.amount(),
                Credits.ZERO,
                Credits.ZERO,
                entry.expires(),
                new Source(entry.project(), entry.origin(), expiring, Credits.ZERO),
                Consumption.NONE);
    }

    /** Whose credits it holds. */
    Name account() {
        return source.project().orElse(payer);
    }

    Credits remaining() {
        return amount.minus(settled).minus(released);
    }

    /** All that has not come back. */
    Credits outstanding() {
        return amount.minus(released).minus(source.refunded());
    }

    Hold settling(Credits more) {
        return new Hold(number, payer, payee, amount, settled.plus(more), released, expires, source, used);
    }

    Hold releasing(Credits more) {
        return new Hold(number, payer, payee, amount, settled, released.plus(more), expires, source, used);
    }

    Hold refunding(Credits more) {
        return with(new Source(
                source.project(),
                source.origin(),
                source.expiring(),
                source.refunded().plus(more)));
    }

    Hold keeping(Lots expiring) {
        return with(new Source(source.project(), source.origin(), expiring, source.refunded()));
    }

    private Hold with(Source changed) {
        return new Hold(number, payer, payee, amount, settled, released, expires, changed, used);
    }

    Hold with(Consumption total) {
        return new Hold(number, payer, payee, amount, settled, released, expires, source, total);
    }

    BankApi.HoldState state() {
        return new BankApi.HoldState(number, amount, settled, released, source.refunded());
    }
}
