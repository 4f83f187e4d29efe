package tycoon.agent;

import java.util.LinkedHashSet;
import java.util.List;
import tycoon.protocol.Name;

/** The hosts that a command is for. */
public sealed interface HostSet {
    /** The most hosts that may be named at once. */
    int MAX_HOSTS = 10_000;

    /** Every host that the command makes sense for. */
    record All() implements HostSet {
        @Override
        public boolean contains(Name host) {
            return true;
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
