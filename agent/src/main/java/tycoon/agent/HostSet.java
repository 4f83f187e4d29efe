package tycoon.agent;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import tycoon.protocol.Name;

/** The hosts that a command is for. Its text is one that {@link #parse} reads. */
public sealed interface HostSet {
    /** The most hosts that may be named at once. */
    int MAX_HOSTS = 10_000;

    /** Every host that the command makes sense for. */
    record All() implements HostSet {
        @Override
        public boolean contains(Name host) {
            return true;
        }

        @Override
        public String toString() {
            return "all";
        }
    }

    /** Hosts by name, each once, in the order given. */
    record Named(List<Name> names) implements HostSet {
        public Named {
            names = List.copyOf(new LinkedHashSet<>(names));
        }

        @Override
        public boolean contains(Name host) {
            return names.contains(host);
        }

        @Override
        public String toString() {
            return names.stream().map(Name::text).collect(Collectors.joining(","));
        }
    }

    boolean contains(Name host);

    static HostSet of(Name... names) {
        return new Named(List.of(names));
    }

    /** Reads {@code all}, or a comma list of names and of ranges such as {@code node[01-16,20]}. */
    static HostSet parse(String text) {
        return text.equals("all") ? new All() : new Named(HostPattern.expand(text));
    }
}
