package tycoon.ops;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Runs {@code tycoon} again, as another process. */
final class Launcher {
    private Launcher() {}

    /** The command, in a session of its own so that a Ctrl-C or a closed terminal does not reach it. */
    static ProcessBuilder detached(String... arguments) {
        String launcher = System.getProperty("tycoon.launcher");
        if (launcher == null) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "this command must be run through the tycoon script",
                    "Run that, and not the jar.");
        }
        List<String> command = new ArrayList<>(List.of("setsid", launcher));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(new File("/")).redirectInput(new File("/dev/null"));
    }

    /** Where a page of the manual is on this machine. */
    static Path manualPage(String name) {
        return Path.of(System.getProperty("tycoon.docs", "docs"), name);
    }

    /** What the user typed to run this. */
    static String typed() {
        return System.getProperty("tycoon.typed", "tycoon");
    }
}
