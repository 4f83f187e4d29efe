package tycoon.broker.worker;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Looks at running attempts over logins of its own, so that tasks are not kept waiting. Safe for any thread. */
final class Viewer implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;
    private static final int MAX_READ_BYTES = 1 << 20;

    private final Shell shell;
    private final Scripts scripts;
    private final Set<Login> logins = ConcurrentHashMap.newKeySet();
    private final ReentrantLock reading = new ReentrantLock();
    private @Nullable Login reader;
    private volatile boolean closed;

    Viewer(Shell shell, Scripts scripts) {
        this.shell = shell;
        this.scripts = scripts;
    }

    byte[] read(String log, long offset, int maxBytes) throws IOException {
        try {
            if (!reading.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("the VM does not answer");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the VM");
        }
        try {
            return readInTurn(log, offset, Math.min(maxBytes, MAX_READ_BYTES));
        } finally {
            reading.unlock();
        }
    }

    private byte[] readInTurn(String log, long offset, int maxBytes) throws IOException {
        boolean isNew = reader == null;
        Login login = reader == null ? begin() : reader;
        reader = null;
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        var unused = answered.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .thenAcceptAsync(inTime -> {
                    if (!inTime) {
                        end(login);
                    }
                });
        try {
            if (isNew) {
                login.load(scripts.program("viewer.sh"));
            }
            login.send("show " + log + " " + Long.toUnsignedString(offset + 1) + " " + maxBytes);
            String count = login.line().strip();
            if (!count.matches("[0-9]{1,9}") || Integer.parseInt(count) > maxBytes) {
                throw Login.unexpected(count);
            }
            byte[] bytes = login.answers().readNBytes(Integer.parseInt(count));
            login.expect(Login.DONE);
            reader = answered.complete(true) ? login : null;
            return bytes;
        } finally {
            answered.complete(false);
        }
    }

    void snapshot(List<Long> attempts, Worker.Collector collector) throws IOException {
        Login login = begin();
        try {
            login.load(scripts.program("viewer.sh"));
            login.send("snapshot" + ShellWorker.words(attempts));
            Archives.split(login, attempts, collector);
        } finally {
            end(login);
        }
    }

    private Login begin() throws IOException {
        if (!closed) {
            Login login = Login.begin(shell);
            logins.add(login);
            if (!closed) {
                return login;
            }
            end(login);
        }
        throw new IOException("the link to the VM is closed");
    }

    private void end(Login login) {
        logins.remove(login);
        login.close();
    }

    @Override
    public void close() {
        closed = true;
        logins.forEach(this::end);
    }
}
