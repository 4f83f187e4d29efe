package tycoon.agent;

import java.util.List;
import java.util.Optional;
import tycoon.agent.Intent.Leg;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;

/** Where one leg of an intent stands after an attempt. */
sealed interface Fate {
    Leg leg();

    default Name payee() {
        return leg().payee();
    }

    /** This, if it is paid; any other fate is thrown as a {@link Failure}. */
    default Paid requirePaid() {
        if (this instanceof Undone undone) {
            throw new Failure(undone.problem());
        } else if (this instanceof Pending pending) {
            throw new Failure(pending.problem());
        }
        return (Paid) this;
    }

    /**
     * The payee has the money.
     *
     * @param account the account as its host gave it, if the host was asked during this attempt
     */
    record Paid(Leg leg, Optional<AccountStatus> account) implements Fate {}

    /** The money never left, or has been given back. */
    record Undone(Leg leg, Problem problem) implements Fate {}

    /** It takes another attempt to know. */
    record Pending(Leg leg, Problem problem) implements Fate {
        static Pending after(Leg leg, Failure failure) {
            return new Pending(
                    leg,
                    new Problem(
                            failure.code(),
                            failure.problem().cause(),
                            "The next command will finish or undo it, and typing this one again does not pay twice."));
        }
    }

    /** The legs that the journal must keep. */
    static List<Leg> kept(List<Fate> fates) {
        return fates.stream()
                .filter(fate -> !(fate instanceof Undone))
                .map(Fate::leg)
                .toList();
    }
}
