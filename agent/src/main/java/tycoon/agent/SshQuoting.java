package tycoon.agent;

import java.nio.file.Path;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Writes a path so that OpenSSH reads back that very path. Each place in its configuration has its own rules. */
final class SshQuoting {
    private SshQuoting() {}

    /** For a setting such as IdentityFile, in which ssh expands % tokens. */
    static String file(Path path) {
        return quoted(checked(path).replace("%", "%%"));
    }

    /** For Include, which takes a glob. Only some releases expand % there, so a wildcard stands in for it. */
    static String glob(Path path) {
        return quoted(checked(path).replaceAll("[\\\\*?\\[\\]]", "\\\\$0").replace('%', '?'));
    }

    /** For ProxyCommand, which goes to a shell. A backslash is put outside the quotes, where ssh and the shell agree on it. */
    static String shellWord(Path path) {
        return "'" + checked(path).replaceAll("['\\\\]", "'\\\\$0'").replace("%", "%%") + "'";
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String checked(Path path) {
        String text = path.toAbsolutePath().toString();
        if (text.contains("${") || text.contains("\n") || text.contains("\r")) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "OpenSSH cannot be given the path " + text,
                    "Move it to one without a line break or '${' in it.");
        }
        return text;
    }
}
