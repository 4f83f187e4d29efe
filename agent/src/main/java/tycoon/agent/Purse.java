package tycoon.agent;

import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.broker.Token;

/** What pays for a job or a boost. */
public sealed interface Purse {
    /** Credits from a project, or else from the user's own balance. */
    record Budget(Credits amount, Optional<Name> project) implements Purse {
        public Budget(Credits amount) {
            this(amount, Optional.empty());
        }

        public Budget {
            amount.requirePayable();
        }
    }

    /** A token that was made beforehand, by anyone. */
    record Prepaid(Token token) implements Purse {}
}
