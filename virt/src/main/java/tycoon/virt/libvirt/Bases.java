package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import tycoon.virt.Isolation;
import tycoon.virt.VmId;

/**
 * The host's own copies of cloud images. An overlay is ruined if its base changes, so each VM has a hard link to the copy
 * that it was made from, and the operator's file can be replaced at any time.
 */
record Bases(Host host) {
    private static final Duration KEPT_UNUSED = Duration.ofDays(1);
    private static final int HEADER_BYTES = 80;
    private static final long EXTERNAL_DATA = 1 << 2;

    /** Copies go one at a time, so that many VMs that start at once make one. */
    private static final Object COPYING = new Object();

    Path of(VmId vm) {
        return host.directory().resolve(vm + ".base");
    }

    /** Gives a VM its base, and returns the size of the disk that the image holds. */
    long pin(VmId vm, Path image) throws IOException {
        synchronized (COPYING) {
            HostFiles.directory(directory(), 0700);
            String version = image.toRealPath() + " " + Files.size(image) + " " + Files.getLastModifiedTime(image);
            Path copy = directory().resolve(UUID.nameUUIDFromBytes(version.getBytes(UTF_8)) + ".qcow2");
            if (Files.notExists(copy)) {
                diskBytes(image);
                Path draft = Files.copy(image, directory().resolve("draft"), StandardCopyOption.REPLACE_EXISTING);
                Files.setAttribute(draft, "unix:mode", 0444);
                HostFiles.sync(draft);
                Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
            }
            Files.setLastModifiedTime(copy, FileTime.from(Instant.now()));
            Files.deleteIfExists(of(vm));
            Files.createLink(of(vm), copy);
            sweep();
            return diskBytes(copy);
        }
    }

    /** Removes the copies that no VM has and none has been made from lately. */
    void sweep() throws IOException {
        synchronized (COPYING) {
            for (Path copy : HostFiles.list(directory())) {
                if (HostFiles.number(copy, "nlink") == 1
                        && Files.getLastModifiedTime(copy)
                                .toInstant()
                                .isBefore(Instant.now().minus(KEPT_UNUSED))) {
                    Files.delete(copy);
                }
            }
        }
    }

    /** The size that a qcow2 file's header states, if the file stands by itself. */
    static long diskBytes(Path image) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        try (FileChannel channel = FileChannel.open(image)) {
            channel.read(header);
        }
        if (Isolation.ofImage(image) != Isolation.QEMU || header.hasRemaining()) {
            throw new IOException(image + " is not a qcow2 image");
        } else if (header.getLong(8) != 0
                || header.getInt(32) != 0
                || (header.getInt(4) > 2 && (header.getLong(72) & EXTERNAL_DATA) != 0)) {
            throw new IOException(image
                    + " needs another file or a password; make one that does not with 'qemu-img convert -O qcow2'");
        }
        return header.getLong(24);
    }

    private Path directory() {
        return host.directory().resolve("bases");
    }
}
