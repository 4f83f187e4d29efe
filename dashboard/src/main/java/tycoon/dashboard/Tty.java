package tycoon.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.cli.OnInterrupt;
import tycoon.cli.Terminal;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** The terminal as a full screen that takes single keys, until this is closed or the process ends. */
final class Tty implements AutoCloseable {
    /** A terminal's size, in characters. */
    record Size(int rows, int columns) {}

    private static final String ENTER = "\033[?1049h\033[?25l";
    private static final String LEAVE = "\033[?25h\033[?1049l";

    private final OutputStream screen;
    private final Optional<String> settings = stty("-g");
    private final OnInterrupt hook = new OnInterrupt(this::restore);
    private boolean restored;

    Tty(OutputStream screen) {
        this.screen = screen;
        stty("-icanon", "-echo");
        write(ENTER);
    }

    /** Whether a shell has started this process with {@code &}, so that reading its terminal would stop it. */
    static boolean isInBackground() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return !fields[5].equals("-1") && !fields[5].equals(fields[2]);
        } catch (IOException notLinux) {
            return false;
        }
    }

    Size size() {
        return stty("size")
                .filter(text -> text.matches("[1-9][0-9]{0,3} [1-9][0-9]{0,3}"))
                .map(text -> text.split(" ", -1))
                .map(parts -> new Size(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])))
                .orElse(new Size(24, Terminal.WIDTH));
    }

    /** Draws over the last lines without clearing first, so that nothing flickers. */
    synchronized void draw(List<String> lines) {
        if (!restored) {
            write("\033[H\033[K" + String.join("\n\033[K", lines) + "\033[J");
        }
    }

    private synchronized void restore() {
        if (!restored) {
            restored = true;
            settings.ifPresent(Tty::stty);
            write(LEAVE);
        }
    }

    private void write(String text) {
        try {
            screen.write(text.getBytes(UTF_8));
            screen.flush();
        } catch (IOException e) {
            throw new Failure(ErrorCode.LOCAL, "cannot draw: " + e.getMessage(), "Check where stdout leads.");
        }
    }

    private static Optional<String> stty(String... arguments) {
        try {
            Process stty = new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments))
                            .toList())
                    .redirectInput(new File("/dev/tty"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String output = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
            return Optional.of(output).filter(text -> stty.onExit().join().exitValue() == 0);
        } catch (IOException noTerminal) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        restore();
        hook.close();
    }
}
