package tycoon.broker;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tycoon.protocol.Name;

/**
 * What the broker has noticed about a job, and can notice again after a restart.
 *
 * @param rests the hosts that are left alone for a while
 * @param obstacle why it has no VM
 * @param inputsAwaitedSince absent while its inputs are arriving
 * @param setUp whether the set-up step has worked anywhere
 */
record Notes(
        Map<Name, Rest> rests,
        Optional<String> obstacle,
        Optional<Instant> inputsAwaitedSince,
        boolean setUp,
        Grant grant,
        Shelves shelves) {
    /** Until when a host is left alone, and why. */
    record Rest(Instant until, String why) {}

    static Notes at(Instant now) {
        return new Notes(Map.of(), Optional.empty(), Optional.of(now), false, Grant.NONE, Shelves.EMPTY);
    }

    Optional<String> whyResting(Name host, Instant now) {
        return Optional.ofNullable(rests.get(host))
                .filter(rest -> now.isBefore(rest.until()))
                .map(Rest::why);
    }

    Notes resting(Name host, Rest rest) {
        Map<Name, Rest> more = new HashMap<>(rests);
        more.put(host, rest);
        return new Notes(Map.copyOf(more), obstacle, inputsAwaitedSince, setUp, grant, shelves);
    }

    /** More money may buy what was too dear. */
    Notes withoutRests() {
        return new Notes(Map.of(), obstacle, inputsAwaitedSince, setUp, grant, shelves);
    }

    Notes withObstacle(Optional<String> newObstacle) {
        return new Notes(rests, newObstacle, inputsAwaitedSince, setUp, grant, shelves);
    }

    Notes awaitingInputs(Optional<Instant> since) {
        return new Notes(rests, obstacle, since, setUp, grant, shelves);
    }

    Notes afterSetup() {
        return new Notes(rests, obstacle, inputsAwaitedSince, true, grant, shelves);
    }

    Notes with(Grant newGrant) {
        return new Notes(rests, obstacle, inputsAwaitedSince, setUp, newGrant, shelves);
    }

    Notes with(Shelves newShelves) {
        return new Notes(rests, obstacle, inputsAwaitedSince, setUp, grant, newShelves);
    }
}
