package tycoon.protocol.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import tycoon.protocol.Address;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.security.Digest;

/**
 * Tries each address of a service until one answers, starting with the one that answered last. Its processes share
 * their record of requests, so one whose answer was lost is safe to send to another. Safe for any thread.
 */
final class Failover {
    /** How long an address has to connect while there are others to try. One that needs more gets a second turn. */
    private static final Duration HASTE = Duration.ofSeconds(1);

    private final Map<Digest, Address> answeredByPin = new ConcurrentHashMap<>();

    /** The attempt is given a peer with one address, and the time that it has to connect. */
    <T> T call(Peer peer, BiFunction<Peer, Duration, T> attempt) {
        Endpoint endpoint = peer.endpoint();
        if (endpoint.others().isEmpty()) {
            return attempt.apply(peer, Https.TO_CONNECT);
        }
        List<Address> turns = new ArrayList<>(endpoint.addresses());
        turns.sort(Comparator.comparing(address -> !address.equals(answeredByPin.get(endpoint.pin()))));
        int hasty = turns.size() - 1;
        List<Failure> failures = new ArrayList<>();
        for (int turn = 0; turn < turns.size(); turn++) {
            Address address = turns.get(turn);
            long started = System.nanoTime();
            try {
                T answer = attempt.apply(
                        new Peer(peer.name(), Endpoint.of(List.of(address), endpoint.pin())),
                        turn < hasty ? HASTE : Https.TO_CONNECT);
                answeredByPin.put(endpoint.pin(), address);
                return answer;
            } catch (Failure e) {
                failures.add(e);
                if (e.code() != ErrorCode.UNREACHABLE && !leavesDoubt(e)) {
                    answeredByPin.put(endpoint.pin(), address);
                    throw e.code().isVerdict() ? e : doubt(failures).orElse(e);
                } else if (turn < hasty && !leavesDoubt(e) && System.nanoTime() - started >= HASTE.toNanos()) {
                    turns.add(address);
                }
            }
        }
        throw doubt(failures)
                .orElseGet(() -> new Failure(
                        ErrorCode.UNREACHABLE,
                        failures.stream()
                                .map(e -> e.problem().cause())
                                .distinct()
                                .collect(Collectors.joining("; ")),
                        failures.get(0).problem().remedy()));
    }

    /** No later failure may hide one of these, or the caller would think that nothing had been done. */
    private static Optional<Failure> doubt(List<Failure> failures) {
        return failures.stream().filter(Failover::leavesDoubt).findFirst();
    }

    private static boolean leavesDoubt(Failure failure) {
        return failure.code() == ErrorCode.NO_ANSWER || failure.code() == ErrorCode.UNAVAILABLE;
    }
}
