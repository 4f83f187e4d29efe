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
 * @param expires when what is left of a hold goes back to its payer, or of a grant to the mint
 * @param project whose credits these are, in place of the payer's or, for a refund, the payee's
 * @param origin the hold of the token that a broker's hold spends, or that a refund is change from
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
        Optional<Instant> expires,
        Optional<Name> project,
        Optional<Long> origin) {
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
        /** From a broker's available credits back to those that paid for a token. */
        REFUND,
        /** From the treasury to a user's available credits. */
        INCOME,
        /** From the payer's available credits to the treasury. */
        TAX,
        /** From a host's available credits to the treasury or its owner. */
        EARNINGS,
        /** From the payer's available credits to the mint: what was left of expired grants. */
        LAPSE,
        /** A kind from a later release. */
        UNKNOWN
    }
}
