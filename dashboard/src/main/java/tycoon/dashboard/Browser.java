package tycoon.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import tycoon.cli.Context;
import tycoon.security.PrivateFiles;

/** Opens a link in the user's browser, by way of a private file, since anyone on the machine can read a command's arguments. */
final class Browser {
    private Browser() {}

    /** Does nothing where there is no desktop, or no program to open a file with. */
    static void open(String link, Context context) {
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        if (mac
                || context.environment().containsKey("DISPLAY")
                || context.environment().containsKey("WAYLAND_DISPLAY")) {
            Path page = context.home().resolve("open-dashboard.html");
            try {
                PrivateFiles.replace(
                        page,
                        new String(Assets.at("/open.html").content().toArray(), UTF_8)
                                .replace("{{link}}", link)
                                .getBytes(UTF_8));
                new ProcessBuilder(mac ? "open" : "xdg-open", page.toString())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } catch (IOException linkIsPrinted) {
                // The user can open it by hand.
            }
        }
    }
}
