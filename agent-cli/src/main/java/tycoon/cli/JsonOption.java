package tycoon.cli;

import picocli.CommandLine.Option;

/** The {@code --json} option, as a picocli mixin. */
public final class JsonOption {
    @Option(names = "--json", description = "Print JSON, for scripts.")
    private boolean chosen;

    public boolean isChosen() {
        return chosen;
    }

    /** Prints the value if JSON was asked for, and otherwise the text, unless that is empty. */
    public void print(Terminal terminal, Object value, String text) {
        if (chosen) {
            terminal.json(value);
        } else if (!text.isEmpty()) {
            terminal.result(text);
        }
    }
}
