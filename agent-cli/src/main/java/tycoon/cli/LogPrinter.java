package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.agent.LogSink;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.security.Bytes;

/** Prints logs: byte for byte where it can, and in whole lines where they are labelled, mixed or on a screen. */
final class LogPrinter implements LogSink {
    /** A longer line is broken, so that output without line ends cannot fill the memory. */
    private static final int MAX_LINE = 1 << 20;

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,64}m");
    private static final Pattern TEXT = Pattern.compile("[^\t\r\n]+");

    /** Nobody reads what is printed. */
    static final class ReaderGone extends RuntimeException {}

    private final Terminal terminal;
    private final boolean labelled;
    private final boolean mixed;
    private final Channel out;
    private final Channel err;

    /** Mixed logs are those of several tasks at once. */
    LogPrinter(Terminal terminal, boolean labelled, boolean mixed) {
        this.terminal = terminal;
        this.labelled = labelled;
        this.mixed = mixed;
        this.out = new Channel(terminal.rawOutput(), terminal.outputIsOnScreen());
        this.err = new Channel(terminal.rawErrors(), terminal.errorsAreOnScreen());
    }

    @Override
    public void output(Optional<Integer> task, Bytes stdout, Bytes stderr) {
        out.add(task, stdout.toArray());
        err.add(task, stderr.toArray());
    }

    @Override
    public void restarted(Optional<Integer> task) {
        ended(task);
        terminal.notice(task.map(index -> "Task " + index).orElse("The set-up step") + " started again.");
    }

    @Override
    public void ended(Optional<Integer> task) {
        out.end(task);
        err.end(task);
    }

    /** Stdout or stderr, with the line that each task has begun there. */
    private final class Channel {
        private final OutputStream stream;
        private final boolean onScreen;
        private final Map<Optional<Integer>, ByteArrayOutputStream> begun = new HashMap<>();

        Channel(OutputStream stream, boolean onScreen) {
            this.stream = stream;
            this.onScreen = onScreen;
        }

        void add(Optional<Integer> task, byte[] bytes) {
            if (!labelled && !mixed && !onScreen) {
                write(bytes);
                return;
            }
            ByteArrayOutputStream ready = new ByteArrayOutputStream();
            ByteArrayOutputStream line = begun.computeIfAbsent(task, first -> new ByteArrayOutputStream());
            for (byte next : bytes) {
                line.write(next);
                if (line.size() == MAX_LINE && next != '\n') {
                    line.write('\n');
                }
                // A task that has the screen to itself may redraw its own progress bar.
                if (next == '\n' || line.size() > MAX_LINE || (next == '\r' && !labelled && !mixed)) {
                    ready.writeBytes(shown(task, line));
                    line.reset();
                }
            }
            write(ready.toByteArray());
        }

        void end(Optional<Integer> task) {
            ByteArrayOutputStream line = begun.remove(task);
            if (line != null && line.size() > 0) {
                line.write('\n');
                write(shown(task, line));
            }
        }

        private byte[] shown(Optional<Integer> task, ByteArrayOutputStream line) {
            ByteArrayOutputStream shown = new ByteArrayOutputStream();
            if (labelled) {
                shown.writeBytes((task.map(String::valueOf).orElse("setup") + ": ").getBytes(UTF_8));
            }
            shown.writeBytes(onScreen ? harmless(line.toString(UTF_8)).getBytes(UTF_8) : line.toByteArray());
            return shown.toByteArray();
        }

        private String harmless(String line) {
            String text = TEXT.matcher(COLOUR.matcher(line).replaceAll(""))
                    .replaceAll(part -> Matcher.quoteReplacement(Printable.of(part.group(), Integer.MAX_VALUE)));
            return labelled || mixed ? text.replace("\r\n", "\n").replace('\r', ' ') : text;
        }

        private void write(byte[] bytes) {
            try {
                stream.write(bytes);
                stream.flush();
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
                    throw new ReaderGone();
                }
                throw new Failure(
                        ErrorCode.LOCAL, "cannot write the logs: " + e.getMessage(), "Check where stdout leads.");
            }
        }
    }
}
