package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;

/**
 * Credits set aside for one payee.
 *
 * @param number that of the entry that made it
 * @param settled what has gone to the payee
 * @param released what has gone back to the payer
 * @param expires when the rest goes back by itself
 */
record Hold(
        long number,
        Name payer,
        Name payee,
        Credits amount,
        Credits settled,
        Credits released,
        Optional<Instant> expires) {
    Credits remaining() {
        return amount.minus(settled).minus(released);
    }

    Hold settling(Credits more) {
        return new Hold(number, payer, payee, amount, settled.plus(more), released, expires);
    }

    Hold releasing(Credits more) {
        return new Hold(number, payer, payee, amount, settled, released.plus(more), expires);
    }
}
