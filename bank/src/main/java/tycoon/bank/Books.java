package tycoon.bank;

import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Balance;

/** What the ledger's entries so far add up to, and who may appear in them. */
interface Books {
    Balance NOTHING = new Balance(Credits.ZERO, Credits.ZERO);

    /** The role of a member; empty for any other name. */
    Optional<Role> role(Name name);

    /** {@link #NOTHING} for a name that no entry mentions. The mint's is minus all that it has granted. */
    Balance balance(Name name);

    Optional<Hold> hold(long number);
}
