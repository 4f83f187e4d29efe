package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps open the files that are read every period, since opening one costs several times what reading it does. The kernel
 * writes a file anew whenever it is read from its start, and fails the reading once its group or process has gone.
 */
final class OpenFiles implements KernelFiles, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OpenFiles.class);

    private final Map<Path, RandomAccessFile> open = new HashMap<>();
    private byte[] buffer = new byte[2048];
    private boolean closed;

    @Override
    public synchronized String read(Path file) throws IOException {
        if (closed) {
            return AFRESH.read(file);
        }
        RandomAccessFile known = open.get(file);
        if (known != null) {
            try {
                return whole(known);
            } catch (IOException goneOrMadeAgain) {
                open.remove(file);
                known.close();
            }
        }
        RandomAccessFile fresh = new RandomAccessFile(file.toFile(), "r");
        open.put(file, fresh);
        return whole(fresh);
    }

    /** Each of these files is one record, which the kernel gives whole to a buffer that can hold it. */
    private String whole(RandomAccessFile file) throws IOException {
        while (true) {
            file.seek(0);
            int length = Math.max(0, file.read(buffer));
            if (length < buffer.length) {
                return new String(buffer, 0, length, ISO_8859_1);
            }
            buffer = new byte[2 * length];
        }
    }

    @Override
    public synchronized boolean has(Path file) {
        return open.containsKey(file) || AFRESH.has(file);
    }

    /** A reading that is under way on another thread can still finish, and leaves nothing open. */
    @Override
    public synchronized void close() {
        closed = true;
        open.forEach((path, file) -> {
            try {
                file.close();
            } catch (IOException e) {
                LOG.debug("Cannot close {}", path, e);
            }
        });
        open.clear();
    }
}
