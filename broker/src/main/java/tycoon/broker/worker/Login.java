package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.Printable;

/**
 * A shell in a VM, which reads commands on stdin and ends each answer with a line of its own. Its stderr carries the
 * bell that says an attempt has ended, and the cause if it fails. One thread talks to it; any may close it.
 */
final class Login implements AutoCloseable {
    static final String DONE = "done";

    private static final String GREETING = "tycoon worker";
    private static final int BELL = 7;
    private static final int MAX_LINE_BYTES = 1000;
    private static final int MAX_GREETING_LINES = 200;
    private static final int MAX_COMPLAINT_LENGTH = 300;

    private final Process process;
    private final BufferedInputStream answers;
    private final Semaphore bell = new Semaphore(0);
    private volatile String complaint = "";
    private final Thread listener = new Thread(this::listen, "worker-stderr");

    private Login(Process process) {
        this.process = process;
        this.answers = new BufferedInputStream(process.getInputStream(), 1 << 16);
    }

    static Login begin(Shell shell) {
        Login login = new Login(shell.begin("exec sh"));
        login.listener.setDaemon(true);
        login.listener.start();
        return login;
    }

    /** Teaches the shell its commands, and skips whatever the tenant's start-up files print. */
    void load(String program) throws IOException {
        send(program + "\necho; echo " + GREETING);
        for (int lines = 0; !line().equals(GREETING); lines++) {
            if (lines == MAX_GREETING_LINES) {
                throw new IOException("the VM's shell does not answer as sh would");
            }
        }
        expect(DONE);
    }

    /** The braces keep a command that was cut short from running. */
    void send(String command) throws IOException {
        try {
            input().write(("{ " + command + "\necho " + DONE + "; }\n").getBytes(UTF_8));
            input().flush();
        } catch (IOException e) {
            throw ended();
        }
    }

    void call(String command) throws IOException {
        send(command);
        expect(DONE);
    }

    void expect(String wanted) throws IOException {
        String line = line();
        if (!line.equals(wanted)) {
            throw unexpected(line);
        }
    }

    String line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = answers.read(); next != '\n'; next = answers.read()) {
            if (next < 0) {
                throw ended();
            } else if (line.size() == MAX_LINE_BYTES) {
                throw unexpected(line.toString(UTF_8));
            }
            line.write(next);
        }
        return line.toString(UTF_8);
    }

    static IOException unexpected(String line) {
        return new IOException("the VM gave an answer that makes no sense: '" + Printable.of(line, 60) + "'");
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    BufferedInputStream answers() {
        return answers;
    }

    /** Waits until the bell has rung since the last such wait, or the login has ended. */
    void awaitBell(Duration wait) throws InterruptedIOException {
        try {
            if (bell.tryAcquire(wait.toNanos(), TimeUnit.NANOSECONDS)) {
                bell.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the VM");
        }
    }

    /** The failure of a login whose answers have stopped, with its last words. */
    IOException ended() {
        try {
            listener.join(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String cause = Printable.of(complaint.strip().replaceAll("\\s+", " "), MAX_COMPLAINT_LENGTH);
        return new IOException("the login to the VM ended" + (cause.isEmpty() ? "" : ": " + cause));
    }

    private void listen() {
        try (InputStream errors = process.getErrorStream()) {
            for (int next = errors.read(); next >= 0; next = errors.read()) {
                if (next != BELL) {
                    String said = complaint + (char) next;
                    complaint = said.substring(Math.max(0, said.length() - MAX_COMPLAINT_LENGTH));
                } else if (bell.availablePermits() == 0) {
                    bell.release();
                }
            }
        } catch (IOException e) {
            complaint = "";
        } finally {
            bell.release();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
        bell.release();
    }
}
