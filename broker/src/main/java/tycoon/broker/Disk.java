package tycoon.broker;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.input.BoundedInputStream;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.PrivateFiles;

/** The broker's own disk, whose faults are {@link Failure}s and so are told apart from a connection's. */
final class Disk {
    /** Jobs' files leave this much free, so that the database can still record what happens. */
    private static final long RESERVE_BYTES = 256L << 20;

    private static final long BETWEEN_CHECKS = 16L << 20;

    /** Work on a file. */
    interface Work<T> {
        T run() throws IOException;
    }

    private Disk() {}

    static <T> T use(String verb, Path file, Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UNAVAILABLE,
                    "the broker " + Failure.ofFile(verb, file, e).problem().cause(),
                    "Tell its operator.");
        }
    }

    /** Opens a file for writing, making it and its directory if they are missing. */
    static FileChannel open(Path file) {
        return use("write", file, () -> {
            PrivateFiles.directory(requireNonNull(file.getParent()));
            return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        });
    }

    /** Copies a stream to a place in a file, and returns its length, or else one more than a limit if it is longer. */
    static long copy(InputStream from, Path file, FileChannel to, long position, long limit) throws IOException {
        byte[] buffer = new byte[64 * 1024];
        long copied = 0;
        long checkAt = 0;
        for (int length = from.read(buffer); length >= 0; length = from.read(buffer)) {
            if (copied >= checkAt) {
                requireRoom(file);
                checkAt = copied + BETWEEN_CHECKS;
            }
            ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, (int) Math.min(length, limit - copied));
            while (bytes.hasRemaining()) {
                long at = position + copied + bytes.position();
                use("write", file, () -> to.write(bytes, at));
            }
            copied += length;
            if (copied > limit) {
                return limit + 1;
            }
        }
        return copied;
    }

    private static void requireRoom(Path file) {
        if (file.toFile().getUsableSpace() < RESERVE_BYTES) {
            throw new Failure(ErrorCode.UNAVAILABLE, "the broker's disk is full", "Tell its operator.");
        }
    }

    /** Puts a file on disk, and its name too if that is new. */
    static void sync(Path file, FileChannel channel, boolean isNew) {
        use("write", file, () -> {
            channel.force(false);
            return file;
        });
        if (isNew) {
            syncName(file);
        }
    }

    static void syncName(Path file) {
        use("write", file, () -> {
            try (FileChannel directory = FileChannel.open(requireNonNull(file.getParent()))) {
                directory.force(true);
                return file;
            }
        });
    }

    /** A stretch of a file. */
    static InputStream read(Path file, long offset, long length) {
        return use(
                "read",
                file,
                () -> BoundedInputStream.builder()
                        .setInputStream(new BufferedInputStream(
                                Channels.newInputStream(FileChannel.open(file).position(offset)),
                                (int) Math.max(1, Math.min(length, 64 * 1024))))
                        .setMaxCount(length)
                        .get());
    }
}
