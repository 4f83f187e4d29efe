package tycoon.cli;

import java.nio.file.Path;
import java.util.List;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.TypedText;
import tycoon.security.SshKey;

/** Reads the login keys that a user names. */
final class PublicKeyFiles {
    /** One place is taken by the profile's own key. */
    private static final int MAX_KEYS = Limits.MAX_LOGIN_KEYS - 1;

    private PublicKeyFiles() {}

    /** Each file has one key to a line, and may have blank lines and comments. */
    static List<SshKey> read(List<Path> files) {
        List<SshKey> keys =
                files.stream().flatMap(file -> read(file).stream()).distinct().toList();
        if (keys.size() > MAX_KEYS) {
            throw new BadUsage("give at most " + MAX_KEYS + " login keys, not " + keys.size());
        }
        return keys;
    }

    private static List<SshKey> read(Path file) {
        try {
            List<SshKey> keys = TypedText.read(file)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(SshKey::parse)
                    .toList();
            if (keys.isEmpty()) {
                throw new IllegalArgumentException("there is no key in it");
            }
            return keys;
        } catch (IllegalArgumentException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot use " + file + ": " + e.getMessage(),
                    "--ssh-key takes a public key such as ~/.ssh/id_ed25519.pub.");
        }
    }
}
