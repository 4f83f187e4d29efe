package tycoon.cli;

import picocli.CommandLine.Option;
import tycoon.agent.HostSet;

/** Asks a person at a terminal before files are erased, as a picocli mixin. */
final class Confirmation {
    private static final int MAX_NAMED = 8;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    private boolean sure;

    boolean isGiven(Terminal terminal, String what, HostSet hosts) {
        return sure || !terminal.isInteractive() || terminal.confirms("Erase " + what + " on " + where(hosts) + "?");
    }

    private static String where(HostSet hosts) {
        if (hosts instanceof HostSet.Named named) {
            return named.names().size() > MAX_NAMED ? named.names().size() + " hosts" : named.toString();
        }
        return "every host";
    }
}
