package tycoon.protocol.client;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;
import tycoon.security.PinnedTls;

/** Puts what goes wrong on a connection into words. */
final class Trouble {
    private Trouble() {}

    static Failure unreachable(Peer peer, Exception e) {
        if (e.getCause() instanceof PinnedTls.WrongKeyException) {
            return new Failure(
                    ErrorCode.UNREACHABLE,
                    "what answers for " + peer + " has another TLS key",
                    "Another market may be using that address; ask the operator.");
        }
        return new Failure(
                ErrorCode.UNREACHABLE,
                "cannot reach " + peer + " (" + why(e) + ")",
                "Check that it is running, then try again.");
    }

    static Failure noAnswer(Peer peer, Exception e) {
        return new Failure(
                ErrorCode.NO_ANSWER,
                peer + " gave no answer (" + why(e) + ")",
                "Check that it is running, then try again.");
    }

    static Failure refusal(Peer peer, int status, byte[] body) {
        try {
            return new Failure(Json.read(body, Problem.class));
        } catch (IllegalArgumentException e) {
            // The JDK drops the body of a 401 to a request that was streamed.
            return status == ErrorCode.BAD_SIGNATURE.httpStatus()
                    ? new Failure(
                            ErrorCode.BAD_SIGNATURE,
                            peer + " did not accept the request's signature or time",
                            "Check this machine's clock, and that your key has not been revoked.")
                    : noAnswer(peer, new IOException("HTTP status " + status));
        }
    }

    private static String why(Exception e) {
        if (e instanceof SocketTimeoutException) {
            return "timed out";
        } else if (e instanceof UnknownHostException) {
            return "its name is not in DNS";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
}
