package tycoon.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** What a command was given to submit: the words before {@code --}, which name a file, or those after it. */
record Operands(Optional<String> file, List<String> command) {
    /** Sorts a command's positional words, since picocli does not tell on which side of {@code --} each stood. */
    static Operands of(List<String> words, CommandSpec spec) {
        List<String> typed = spec.commandLine().getParseResult().originalArgs();
        int after = typed.contains("--") ? Math.min(words.size(), typed.size() - typed.indexOf("--") - 1) : 0;
        List<String> files = words.subList(0, words.size() - after);
        if (files.size() > 1) {
            throw new BadUsage("did not expect '" + files.get(1) + "': give one file, or put -- before a command");
        } else if (!files.isEmpty() && after > 0) {
            throw new BadUsage("give a file or a command after --, and not both");
        } else if (words.isEmpty() && typed.contains("--")) {
            throw new BadUsage("give a command after --");
        }
        return new Operands(files.stream().findFirst(), words.subList(files.size(), words.size()));
    }
}
