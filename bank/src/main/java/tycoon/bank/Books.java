package tycoon.bank;

import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.EconomyApi;

/** What the ledger's entries so far add up to, and who may appear in them. */
interface Books extends Totals {
    /** A member's role, and whether they are without a key that the bank takes. */
    record Standing(Role role, boolean barred) {}

    /** Empty for a name that is not a member's. */
    Optional<Standing> standing(Name name);

    boolean isProject(Name name);

    /** Empty for someone who is not in the project. */
    Optional<EconomyApi.Seat> seat(Place place);
}
