package tycoon.agent;

import tycoon.market.Credits;
import tycoon.protocol.broker.Token;

/** What pays for a job or a boost. */
public sealed interface Purse {
    /** Credits from the user's own balance. */
    record Budget(Credits amount) implements Purse {
        public Budget {
            amount.requirePayable();
        }
    }

    /** A token that was made beforehand, by anyone. */
    record Prepaid(Token token) implements Purse {}
}
