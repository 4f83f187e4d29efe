package tycoon.agent;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;

/** Where brokers are: those that the bank lists, and those that took this profile's tokens while it was a guest. */
final class Brokers {
    private static final int VERSION = 1;

    private record Stored(int version, List<Peer> brokers) {}

    private final JsonFile<Stored> listed;
    private final JsonFile<Stored> visited;
    private final Supplier<List<Peer>> bank;

    Brokers(Path home, Supplier<List<Peer>> bank) {
        this.listed = new JsonFile<>(home.resolve("brokers.json"), Stored.class, VERSION);
        this.visited = new JsonFile<>(home.resolve("guest.json"), Stored.class, VERSION);
        this.bank = bank;
    }

    /** The broker of a name, or else the first by name. The bank is asked only if the profile knows none. */
    Peer known(Optional<Name> name) {
        return choose(read(listed), name).orElseGet(() -> current(name));
    }

    /** The same, as the bank has it. */
    Peer current(Optional<Name> name) {
        List<Peer> brokers =
                bank.get().stream().sorted(Comparator.comparing(Peer::name)).toList();
        if (!brokers.equals(read(listed))) {
            listed.write(new Stored(VERSION, brokers));
        }
        return choose(brokers, name)
                .orElseThrow(() -> brokers.isEmpty()
                        ? new Failure(
                                ErrorCode.NOT_FOUND,
                                "this market has no broker to run jobs",
                                "Ask the operator to start one with 'tycoon serve broker'.")
                        : new Failure(
                                ErrorCode.NOT_FOUND,
                                "this market has no broker named " + name.orElseThrow(),
                                "Choose among "
                                        + brokers.stream()
                                                .map(broker -> broker.name().text())
                                                .collect(Collectors.joining(", "))
                                        + "."));
    }

    /** Calls a broker where it was last seen, or where it has moved to. */
    <T> T at(Optional<Name> name, Function<Peer, T> call) {
        Peer last = known(name);
        try {
            return call.apply(last);
        } catch (Failure e) {
            if (e.code() != ErrorCode.UNREACHABLE) {
                throw e;
            }
            return call.apply(moved(last).orElseThrow(() -> e));
        }
    }

    private Optional<Peer> moved(Peer last) {
        try {
            return Optional.of(current(Optional.of(last.name()))).filter(broker -> !broker.equals(last));
        } catch (Failure bankAway) {
            return Optional.empty();
        }
    }

    /** The broker of a name that the guest has used, or else the last one. */
    Optional<Peer> visited(Optional<Name> name) {
        return choose(read(visited), name)
                .map(broker -> read(listed).stream()
                        .filter(same ->
                                same.endpoint().pin().equals(broker.endpoint().pin()))
                        .findFirst()
                        .orElse(broker));
    }

    void visit(Peer broker) {
        Stream<Peer> others =
                read(visited).stream().filter(other -> !other.name().equals(broker.name()));
        visited.write(
                new Stored(VERSION, Stream.concat(Stream.of(broker), others).toList()));
    }

    private static List<Peer> read(JsonFile<Stored> file) {
        return file.read().map(Stored::brokers).orElse(List.of());
    }

    private static Optional<Peer> choose(List<Peer> brokers, Optional<Name> name) {
        return brokers.stream()
                .filter(broker -> name.map(broker.name()::equals).orElse(true))
                .findFirst();
    }
}
