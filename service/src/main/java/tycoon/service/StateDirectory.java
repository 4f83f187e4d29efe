package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.KeyFile;
import tycoon.security.PrivateFiles;
import tycoon.security.TlsKey;

/** A service's directory, which one process holds at a time. The kernel lets go of it when that process dies. */
public final class StateDirectory implements AutoCloseable {
    private static final String LOCK_FILE = "service.pid";

    // Closing any descriptor of a file drops the process's lock on it, so a held lock file is never opened again.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private StateDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Makes the directory if it is missing, and takes it. */
    public static StateDirectory take(Path directory) {
        return take(directory, "Stop it, or give this one a directory of its own with --dir.");
    }

    /** The same, for a command that works on a stopped service's files. */
    public static StateDirectory takeStopped(Path directory) {
        return take(directory, "Stop it first, then run this again.");
    }

    private static StateDirectory take(Path directory, String remedy) {
        try {
            Path path = PrivateFiles.directory(directory).toRealPath();
            if (!HELD.add(path)) {
                throw taken(path, remedy);
            }
            try {
                return new StateDirectory(path, lock(path, remedy));
            } catch (IOException | Failure e) {
                HELD.remove(path);
                throw e;
            }
        } catch (IOException e) {
            throw Failure.ofFile("use", directory, e);
        }
    }

    private static FileChannel lock(Path path, String remedy) throws IOException {
        FileChannel channel =
                FileChannel.open(path.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // The first byte is the claim. The second says that the pid is written, and is all that onlookers try.
        if (channel.tryLock(0, 1, false) == null) {
            channel.close();
            throw taken(path, remedy);
        }
        channel.truncate(0).write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(UTF_8)));
        channel.lock(1, 1, false);
        return channel;
    }

    private static Failure taken(Path path, String remedy) {
        return new Failure(ErrorCode.LOCAL, "a service is already running in " + path, remedy);
    }

    /** The process that holds a directory now. A pid left by a dead one is never taken for it. */
    public static Optional<ProcessHandle> holder(Path directory) {
        try {
            if (HELD.contains(directory.toRealPath())) {
                return Optional.of(ProcessHandle.current());
            }
            Path file = directory.resolve(LOCK_FILE);
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
                return channel.tryLock(1, 1, true) != null
                        ? Optional.empty()
                        : ProcessHandle.of(Long.parseLong(Files.readString(file).strip()));
            }
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw Failure.ofFile("read", directory, e);
        }
    }

    public Path path() {
        return path;
    }

    /** The service's TLS key, made on first use. */
    public TlsKey tlsKey(SecureRandom random) {
        return tlsKey(path, random);
    }

    /** The same, of a directory that is shared with the process that holds it. */
    public static TlsKey tlsKey(Path path, SecureRandom random) {
        return KeyFile.readOrCreate(path.resolve("tls.pem"), () -> TlsKey.generatePem(random), TlsKey::fromPem);
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw Failure.ofFile("release", path, e);
        } finally {
            HELD.remove(path);
        }
    }
}
