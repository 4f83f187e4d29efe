package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.RequestId;
import tycoon.security.Digest;
import tycoon.security.PrivateFiles;

/**
 * Numbered locks that exclude both other threads and other processes. Each is one byte of a file in the profile, so the
 * kernel lets go of those whose holder dies.
 */
final class Locks {
    /** Held while working on intents that another command began. */
    static final long RECOVERY = 0;

    /** Held while changing the files that ssh reads. */
    static final long SSH_FILES = 1;

    private static final Duration RETRY = Duration.ofMillis(10);

    // Closing any descriptor of a file drops all the process's locks on it, so all holders share one.
    private static final Map<Path, Shared> OPEN = new HashMap<>();

    private static final class Shared {
        final FileChannel channel;
        int holders;

        Shared(FileChannel channel) {
            this.channel = channel;
        }
    }

    /** A lock that is held until it is closed. */
    interface Held extends AutoCloseable {
        @Override
        void close();
    }

    private final Path home;

    Locks(Path home) {
        this.home = home;
    }

    /** The lock that the command which began an intent holds for as long as it works on it. */
    static long of(RequestId intent) {
        return SSH_FILES
                + 1
                + (ByteBuffer.wrap(Digest.of(intent.text().getBytes(UTF_8)).toArray())
                                .getLong()
                        >>> 2);
    }

    /** Waits by trying, since an interrupt during a blocking wait would close the shared channel. */
    Held take(long number) {
        Optional<Held> held = tryTake(number);
        while (held.isEmpty()) {
            try {
                Thread.sleep(RETRY.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Failure(ErrorCode.LOCAL, "interrupted while waiting for another command", "Try again.");
            }
            held = tryTake(number);
        }
        return held.get();
    }

    Optional<Held> tryTake(long number) {
        synchronized (OPEN) {
            try {
                Path file = home.toRealPath().resolve("locks");
                Shared shared = open(file);
                FileLock lock = null;
                try {
                    lock = shared.channel.tryLock(number, 1, false);
                    return Optional.ofNullable(lock).map(taken -> () -> release(file, shared, taken));
                } catch (OverlappingFileLockException heldInThisProcess) {
                    return Optional.empty();
                } finally {
                    if (lock == null) {
                        leave(file, shared);
                    }
                }
            } catch (IOException e) {
                throw Failure.ofFile("take a lock in", home, e);
            }
        }
    }

    private static Shared open(Path file) throws IOException {
        Shared shared = OPEN.get(file);
        if (shared == null) {
            PrivateFiles.readOrCreate(file, () -> "");
            shared = new Shared(FileChannel.open(file, StandardOpenOption.WRITE));
            OPEN.put(file, shared);
        }
        shared.holders++;
        return shared;
    }

    private static void release(Path file, Shared shared, FileLock lock) {
        synchronized (OPEN) {
            try {
                lock.release();
                leave(file, shared);
            } catch (IOException e) {
                throw Failure.ofFile("unlock", file, e);
            }
        }
    }

    private static void leave(Path file, Shared shared) throws IOException {
        if (--shared.holders == 0) {
            OPEN.remove(file);
            shared.channel.close();
        }
    }
}
