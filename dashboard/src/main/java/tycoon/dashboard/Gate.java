package tycoon.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.Bytes;
import tycoon.security.Digest;

/**
 * Who may use the dashboard. A link's token works once, and is traded for a secret that the page sends in a header. A cookie
 * would also go to any other server on this machine, and along with other sites' requests. Safe for any thread.
 */
final class Gate {
    private static final Pattern LOOPBACK = Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:[0-9]{1,5})?");

    private final SecureRandom random;

    // Only hashes are kept, so the time that a lookup takes says nothing of a secret.
    private final Set<Digest> tokens = ConcurrentHashMap.newKeySet();
    private final Set<Digest> sessions = ConcurrentHashMap.newKeySet();

    Gate(SecureRandom random) {
        this.random = random;
    }

    /** It takes the place of any that is unused. */
    String newToken() {
        String fresh = secret();
        tokens.clear();
        tokens.add(hash(fresh));
        return fresh;
    }

    /** Returns the session's secret. */
    String admit(String offered) {
        if (!tokens.remove(hash(offered))) {
            throw shut("this link has been used or replaced");
        }
        String session = secret();
        sessions.add(hash(session));
        return session;
    }

    void requireSession(Optional<String> authorization) {
        if (authorization
                .map(header -> hash(header.replaceFirst("^Bearer ", "")))
                .filter(sessions::contains)
                .isEmpty()) {
            throw shut("this browser has not been let in");
        }
    }

    /** Refuses another site's page, and one whose own name has been made to lead here. The port may be any, as through ssh. */
    static void requireOwnPage(Optional<String> host, Optional<String> origin) {
        if (host.filter(LOOPBACK.asMatchPredicate()).isEmpty()
                || origin.filter(page -> !page.equals("http://" + host.get())).isPresent()) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    "only the dashboard's own page may ask this",
                    "Open the link that 'tycoon ui' printed.");
        }
    }

    private static Failure shut(String cause) {
        return new Failure(
                ErrorCode.BAD_SIGNATURE,
                cause,
                "For a new link, press Enter where 'tycoon ui' runs, or start it again.");
    }

    private String secret() {
        return HexFormat.of().formatHex(Bytes.random(20, random).toArray());
    }

    private static Digest hash(String secret) {
        return Digest.of(secret.getBytes(UTF_8));
    }
}
