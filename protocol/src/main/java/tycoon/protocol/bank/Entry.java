package tycoon.protocol.bank;

import java.time.Instant;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;

/**
 * One line of the ledger. Each takes an amount from one balance and adds it to another.
 *
 * @param number its place in the ledger, from 1; a hold is known by the number of the entry that made it
 * @param hold the hold that a settlement or a release draws on
 * @param expires when what is left of a hold goes back to its payer
 */
public record Entry(
        int version,
        long number,
        Instant time,
        Kind kind,
        Name payer,
        Name payee,
        Credits amount,
        Optional<Long> hold,
        Optional<String> memo,
        Optional<Instant> expires) {
    public static final int VERSION = 1;

    /** Which balances an entry moves credits between. */
    public enum Kind {
        /** From the mint to the payee's available credits. */
        GRANT,
        /** From the payer's available credits to the payee's. */
        TRANSFER,
        /** From the payer's available credits to the payer's held ones, set aside for the payee. */
        HOLD,
        /** From the payer's held credits to the payee's available ones. */
        SETTLE,
        /** From the payer's held credits back to the payer's available ones. */
        RELEASE,
        /** A kind from a later release. */
        UNKNOWN
    }
}
