package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.client.Transport;
import tycoon.service.Outcome;

/** Carries requests and answers, and loses, delays, repeats and reorders them. */
final class Network {
    private final World world;
    private final Map<Name, Station> stations = new LinkedHashMap<>();
    private final List<Message> inFlight = new ArrayList<>();
    private Supplier<byte[]> listing = () -> new byte[0];
    private BiFunction<Message, byte[], byte[]> tampering = (request, answer) -> answer;
    private boolean overtaking;

    Network(World world) {
        this.world = world;
    }

    void attach(Station station) {
        stations.put(station.node.name, station);
    }

    /** Sets the SLS's answer to every query. */
    void listHostsBy(Supplier<byte[]> hosts) {
        listing = hosts;
    }

    void tamper(BiFunction<Message, byte[], byte[]> newTampering) {
        tampering = newTampering;
    }

    Transport from(Node sender) {
        return (peer, path, body) -> {
            Message message = new Message(peer, path, body);
            if (peer.name().equals(Genesis.SLS)) {
                return call(sender, "the SLS", listing);
            }
            sender.step("before sending " + message);
            try {
                return tampering.apply(message, carry(sender, message));
            } finally {
                overtake(sender);
                sender.step("on the answer to " + message);
            }
        };
    }

    /** A call that is never delayed or repeated, such as one within an ssh session. */
    <T> T call(Node sender, String whom, Supplier<T> effect) {
        sender.step("before calling " + whom);
        requireHeard(!world.strikes(World.Mishap.LOST_REQUEST, "to " + whom));
        T answer = effect.get();
        requireHeard(!world.strikes(World.Mishap.LOST_ANSWER, "from " + whom));
        return answer;
    }

    private byte[] carry(Node sender, Message message) {
        world.note(sender.name + " sends " + message);
        if (!station(message).node.isUp()) {
            throw new Failure(ErrorCode.UNREACHABLE, "cannot reach " + message.to, "Start it.");
        }
        requireHeard(!world.strikes(World.Mishap.LOST_REQUEST, message.toString()));
        if (world.strikes(World.Mishap.DELAYED, message.toString())) {
            inFlight.add(message);
            requireHeard(false);
        }
        Optional<Outcome<byte[]>> outcome =
                deliver(message).filter(sent -> !world.strikes(World.Mishap.LOST_ANSWER, message.toString()));
        // TLS lets only the sender repeat a request, and one who is told that its time is wrong signs it afresh.
        boolean outOfDate = outcome.orElse(null) instanceof Outcome.Refusal<byte[]> refusal
                && refusal.problem().code() == ErrorCode.CLOCK_SKEW;
        if (!outOfDate && world.strikes(World.Mishap.REPEATED, message.toString())) {
            inFlight.add(message);
        }
        requireHeard(outcome.isPresent());
        return outcome.orElseThrow().get();
    }

    private Optional<Outcome<byte[]>> deliver(Message message) {
        try {
            Optional<byte[]> answer = station(message).serve(message);
            answer.ifPresent(
                    bytes -> world.note(message + " is answered #" + Integer.toHexString(Arrays.hashCode(bytes))));
            return answer.map(Outcome.Answer::new);
        } catch (Failure e) {
            world.note(message + " is refused: " + e.problem().cause());
            return Optional.of(new Outcome.Refusal<>(e.problem()));
        }
    }

    /** While the sender waits, an old message arrives somewhere, and another of the sender's threads runs. */
    private void overtake(Node sender) {
        if (!overtaking && world.strikes(World.Mishap.OVERTAKEN, "is " + sender.name)) {
            overtaking = true;
            try {
                deliverLate(1);
                sender.requireUp();
                Optional.ofNullable(stations.get(sender.name)).ifPresent(Station::interleave);
            } finally {
                overtaking = false;
            }
        }
    }

    /** Delivers some of the messages whose senders no longer wait for them, in any order. */
    void deliverLate(int most) {
        for (int count = 0; count < most && !inFlight.isEmpty(); count++) {
            Message message = inFlight.remove(world.between(0, inFlight.size() - 1));
            if (station(message).node.isUp()) {
                world.note(message + " arrives late");
                deliver(message);
            }
        }
    }

    private Station station(Message message) {
        return requireNonNull(stations.get(message.to.name()));
    }

    private static void requireHeard(boolean heard) {
        if (!heard) {
            throw new Failure(ErrorCode.NO_ANSWER, "no answer came", "Try again.");
        }
    }
}
