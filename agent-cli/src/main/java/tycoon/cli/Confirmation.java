package tycoon.cli;

import picocli.CommandLine.Option;
import tycoon.agent.HostSet;

/** Asks a person at a terminal before work is lost, as a picocli mixin. */
final class Confirmation {
    private static final int MAX_NAMED = 8;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    private boolean sure;

    boolean isGiven(Terminal terminal, String what, HostSet hosts) {
        return isGiven(terminal, "Erase " + what + " on " + where(hosts) + "?");
    }

    boolean isGiven(Terminal terminal, String question) {
        return sure || !terminal.isInteractive() || terminal.confirms(question);
    }

    private static String where(HostSet hosts) {
        if (hosts instanceof HostSet.Named named) {
            return named.names().size() > MAX_NAMED ? named.names().size() + " hosts" : named.toString();
        }
        return "every host";
    }
}
