package tycoon.bank;

import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Name;

/** What some entries add up to. */
interface Totals {
    /** Those of no entries. */
    Totals NONE = new Totals() {
        @Override
        public Account account(Name name) {
            return Account.EMPTY;
        }

        @Override
        public Optional<Hold> hold(long number) {
            return Optional.empty();
        }

        @Override
        public Credits drawn(Place place) {
            return Credits.ZERO;
        }
    };

    /** A member's place in a project. */
    record Place(Name project, Name member) {}

    /** {@link Account#EMPTY} for a name that no entry mentions. The mint's is minus all that it has out. */
    Account account(Name name);

    Optional<Hold> hold(long number);

    /** What a member has spent and holds of a project's credits. */
    Credits drawn(Place place);
}
