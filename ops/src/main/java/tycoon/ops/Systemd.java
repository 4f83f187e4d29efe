package tycoon.ops;

import java.io.IOException;
import java.util.Map;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** The service manager, if one started this process and waits to hear from it. */
final class Systemd {
    private Systemd() {}

    /** The notice goes to a Unix datagram socket, which Java cannot open. */
    static void notifyReady(Map<String, String> environment) {
        if (!environment.containsKey("NOTIFY_SOCKET")) {
            return;
        }
        try {
            new ProcessBuilder("systemd-notify", "--ready")
                    .inheritIO()
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot tell systemd that the service is ready: " + e.getMessage(),
                    "Put systemd-notify on the PATH, or give the unit Type=exec.");
        }
    }
}
