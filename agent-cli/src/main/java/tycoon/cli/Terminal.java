package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;

/** The standard streams, in UTF-8 whatever the locale: results go to stdout and all else to stderr. */
public final class Terminal {
    /** The columns that output is laid out for. */
    public static final int WIDTH = 80;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean interactive;
    private final boolean outputOnScreen;
    private final boolean errorsOnScreen;
    private final int width;
    private final AtomicBoolean drawn = new AtomicBoolean();

    /** An interactive terminal has a person at its input, who sees both outputs. Its lines may be of any length. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this(in, out, err, interactive, interactive, interactive, Integer.MAX_VALUE);
    }

    private Terminal(
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean interactive,
            boolean outputOnScreen,
            boolean errorsOnScreen,
            int width) {
        this.width = width;
        this.outputOnScreen = outputOnScreen;
        this.errorsOnScreen = errorsOnScreen;
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        this.interactive = interactive;
    }

    /** Its lines are folded at {@link #WIDTH}, or at {@code COLUMNS} if that is more. */
    public static Terminal system() {
        String columns = System.getenv().getOrDefault("COLUMNS", "");
        return new Terminal(
                // Bare, its bulk reads seek, which a pipe refuses.
                new BufferedInputStream(new FileInputStream(FileDescriptor.in)),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                isTerminal(0),
                isTerminal(1),
                isTerminal(2),
                Math.max(WIDTH, columns.matches("[0-9]{1,9}") ? Integer.parseInt(columns) : 0));
    }

    /** The JDK's console is absent as soon as stdout is redirected, so it is only the fallback. */
    @SuppressWarnings("SystemConsoleNull") // It is null again from Java 25, and the better test is not in 17.
    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
        } catch (IOException e) {
            return System.console() != null;
        }
    }

    /** Prints lines of the result, for people. */
    public void result(String text) {
        verbatim(fitted(text));
    }

    String fitted(String text) {
        return Lines.fit(text, width);
    }

    /** Prints lines that a program reads. A reader that has gone, as {@code head} does, is no error. */
    public synchronized void verbatim(String text) {
        try {
            out.write((text + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
                throw new Failure(
                        ErrorCode.LOCAL, "cannot write the result: " + e.getMessage(), "Check where stdout leads.");
            }
        }
    }

    /** Prints a record, or a list of them, as the result. */
    public void json(Object value) {
        verbatim(Json.pretty(value));
    }

    /** Prints progress, a warning or a hint. */
    public void progress(String text) {
        err.println((drawn.getAndSet(false) ? "\r\033[K" : "") + fitted(text));
    }

    /** Prints what went wrong and, below it, the way out. */
    public void problem(Problem problem) {
        problem("", problem);
    }

    void problem(String subject, Problem problem) {
        progress(
                "tycoon: " + subject + problem.cause() + (problem.remedy().isEmpty() ? "" : "\n  " + problem.remedy()));
    }

    /** Prints a sentence that is no part of the result, and may hold text from anywhere. */
    void notice(String sentence) {
        progress(Printable.of(sentence, Integer.MAX_VALUE));
    }

    public boolean isInteractive() {
        return interactive;
    }

    /** Asks a question whose answer is no unless the person says yes. */
    public boolean confirms(String question) {
        err.print(fitted(question + " [y/N]") + " ");
        err.flush();
        try {
            String answer = new BufferedReader(new InputStreamReader(in, UTF_8)).readLine();
            return answer != null && answer.strip().matches("(?i)y|yes");
        } catch (IOException e) {
            return false;
        }
    }

    public boolean outputIsOnScreen() {
        return outputOnScreen;
    }

    boolean errorsAreOnScreen() {
        return errorsOnScreen;
    }

    /** Draws a line of progress over the last one. Whatever is next printed on stderr takes its place. */
    void redraw(String line) {
        drawn.set(true);
        err.print("\r" + line + "\033[K");
        err.flush();
    }

    public InputStream rawInput() {
        return in;
    }

    public OutputStream rawOutput() {
        return out;
    }

    OutputStream rawErrors() {
        return err;
    }
}
