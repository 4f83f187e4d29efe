package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;

/**
 * The credits of a member, a project, the treasury or the mint.
 *
 * @param expiring the part of what is available that lapses
 */
record Account(Credits available, Credits held, Lots expiring) {
    static final Account EMPTY = new Account(Credits.ZERO, Credits.ZERO, Lots.NONE);

    /** What is available and does not lapse. */
    Credits lasting() {
        return available.minus(expiring.total());
    }

    Credits spendable(Instant now) {
        return available.minus(expiring.dueBy(now));
    }

    Account receiving(Credits amount, Lots lapsing) {
        return new Account(available.plus(amount), held, expiring.plus(lapsing));
    }

    /** Pays with credits that lapse before any others. */
    Account spending(Credits amount) {
        return new Account(available.minus(amount), held, expiring.take(amount).left());
    }

    /** Pays with lasting credits alone. */
    Account giving(Credits amount) {
        return new Account(available.minus(amount), held, expiring);
    }

    Account holding(Credits amount) {
        return new Account(available, held.plus(amount), expiring);
    }

    Account freeing(Credits amount) {
        return new Account(available, held.minus(amount), expiring);
    }

    BankApi.Balance balance() {
        return new BankApi.Balance(available, held, Optional.of(expiring.lots()).filter(lots -> !lots.isEmpty()));
    }
}
