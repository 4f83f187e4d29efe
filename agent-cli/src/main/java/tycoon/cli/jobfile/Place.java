package tycoon.cli.jobfile;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/**
 * Where something was asked for.
 *
 * @param file as messages name it; empty for the command line
 * @param line from 1, or 0 for the whole file
 * @param folder what paths written here are relative to
 */
record Place(String file, int line, Path folder) {
    static final Place COMMAND_LINE = new Place("", 0, Path.of("").toAbsolutePath());

    static Place of(Path file) {
        return new Place(
                file.toString(), 0, requireNonNull(file.toAbsolutePath().getParent()));
    }

    Place at(int otherLine) {
        return new Place(file, otherLine, folder);
    }

    boolean isInFile() {
        return !file.isEmpty();
    }

    String say(String words) {
        return isInFile() ? file + (line > 0 ? ", line " + line : "") + ": " + words : words;
    }

    Failure failure(String cause, String remedy) {
        return new Failure(ErrorCode.LOCAL, say(cause), remedy);
    }

    /** Runs a step that refuses a value with an {@code IllegalArgumentException}, whose words give the way out. */
    void read(Runnable step) {
        try {
            step.run();
        } catch (IllegalArgumentException e) {
            throw refusal(e);
        }
    }

    RuntimeException refusal(IllegalArgumentException e) {
        return isInFile() ? failure(String.valueOf(e.getMessage()), "Correct the file, and submit it again.") : e;
    }
}
