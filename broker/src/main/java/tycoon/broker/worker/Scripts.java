package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import tycoon.protocol.ShellWords;

/**
 * The shell programs that run in a VM.
 *
 * @param state a directory on the VM's disk
 * @param run a directory that a reboot empties
 * @param overlays whether tasks' folders may be mounts
 */
record Scripts(String state, String run, boolean overlays) {
    /** The last part of each path is the version of the files' format. */
    static final Scripts USUAL = new Scripts("/var/lib/tycoon-job/1", "/run/tycoon-job/1", true);

    /** One of the scripts that build on the common one, with its settings. */
    String program(String name) {
        return "state=" + ShellWords.quote(state) + " run=" + ShellWords.quote(run) + " overlays="
                + (overlays ? "1" : "") + "\n" + resource("common.sh") + resource(name);
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Scripts.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
