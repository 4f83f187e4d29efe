package tycoon.virt.libvirt;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Java cannot ask of a file. */
final class Libc {
    private static final int AT_FDCWD = -100;
    private static final int AT_SYMLINK_NOFOLLOW = 0x100;
    private static final int STATX_BLOCKS = 0x400;
    private static final int STATX_BYTES = 256;
    private static final int STATX_BLOCKS_OFFSET = 48;
    private static final int SECTOR_BYTES = 512;
    private static final int O_WRONLY = 1;
    private static final int PUNCH_HOLE_AND_KEEP_SIZE = 0x03;
    private static final int ENOSPC = 28;
    private static final Calls CALLS = Native.load("c", Calls.class);

    private interface Calls extends Library {
        int statx(int directory, String path, int flags, int mask, Memory result) throws LastErrorException;

        int open64(String path, int flags) throws LastErrorException;

        int fallocate64(int file, int mode, long offset, long length) throws LastErrorException;

        int close(int file);
    }

    private Libc() {}

    /** The space that a file takes, which leaves out its holes. */
    static long allocatedBytes(Path file) throws IOException {
        try (Memory result = new Memory(STATX_BYTES)) {
            CALLS.statx(AT_FDCWD, file.toString(), AT_SYMLINK_NOFOLLOW, STATX_BLOCKS, result);
            return result.getLong(STATX_BLOCKS_OFFSET) * SECTOR_BYTES;
        } catch (LastErrorException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    /** Lengthens a file by setting blocks aside, unwritten: as many as asked for, or as there are. */
    static void extend(Path file, long bytes) throws IOException {
        fallocate(file, 0, Files.size(file), bytes);
    }

    /** Gives the space of a part of a file back, after which that part reads as zeros. */
    static void punchHole(Path file, long offset, long bytes) throws IOException {
        fallocate(file, PUNCH_HOLE_AND_KEEP_SIZE, offset, bytes);
    }

    private static void fallocate(Path file, int mode, long offset, long bytes) throws IOException {
        try {
            int descriptor = CALLS.open64(file.toString(), O_WRONLY);
            try {
                CALLS.fallocate64(descriptor, mode, offset, bytes);
            } finally {
                CALLS.close(descriptor);
            }
        } catch (LastErrorException e) {
            if (e.getErrorCode() != ENOSPC) {
                throw new IOException(file + ": " + e.getMessage(), e);
            }
        }
    }
}
