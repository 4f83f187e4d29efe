package tycoon.virt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** How a VM is kept apart from its host. */
public enum Isolation {
    /** A container with mapped ids, on the host's kernel. */
    LXC,
    /** A machine with a kernel of its own, under KVM where the host has it and emulated otherwise. */
    QEMU;

    /** What QEMU itself takes, beside its guest's memory. */
    public static final long QEMU_OVERHEAD_BYTES = 128L << 20;

    private static final byte[] QCOW2 = {'Q', 'F', 'I', (byte) 0xfb};

    /** The kind of VM that can be made from an image: a qcow2 file is a machine's disk, and all else a container's root. */
    public static Isolation ofImage(Path image) {
        try (InputStream start = Files.newInputStream(image)) {
            return Arrays.equals(start.readNBytes(QCOW2.length), QCOW2) ? QEMU : LXC;
        } catch (IOException directoryOrMissing) {
            return LXC;
        }
    }

    /** The least memory that it runs in. A guest's kernel keeps 64 bytes for each page that it could ever have. */
    public long leastMemoryBytes(long mostBytes) {
        long mebibytes = this == LXC ? 16 : 192 + (mostBytes >> 20) / 64;
        return (mebibytes << 20) + (this == LXC ? 0 : QEMU_OVERHEAD_BYTES);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
