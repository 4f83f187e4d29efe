package tycoon.protocol.broker;

import java.util.List;
import java.util.stream.Stream;
import tycoon.protocol.Printable;

/** Paths within a job's folder, which are relative and use {@code /}. */
public final class JobPaths {
    private static final int MAX_LENGTH = 4000;

    private JobPaths() {}

    /** The path without {@code .} parts or repeated slashes, if it stays in the folder. The folder itself is {@code .}. */
    public static String requireInside(String path) {
        List<String> parts = Stream.of(path.split("/", -1))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (path.startsWith("/") || parts.contains("..")) {
            throw new IllegalArgumentException("'" + Printable.of(path, 80)
                    + "' leaves the job's folder: give a path inside it, without .. or a leading /");
        } else if (path.isEmpty() || path.length() > MAX_LENGTH || path.indexOf(0) >= 0) {
            throw new IllegalArgumentException("a path is 1 to " + MAX_LENGTH + " characters, none of them NUL");
        }
        return parts.isEmpty() ? "." : String.join("/", parts);
    }
}
