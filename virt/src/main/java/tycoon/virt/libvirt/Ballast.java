package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.virt.VmReading;

/**
 * A file beside the tenant's root that holds every block which the tenant may not have. Its blocks are never written,
 * so they cost the host nothing, and a tenant that writes and deletes for ever goes over the same few.
 *
 * <p>Inodes lie outside those blocks. What they make the image take on the host is counted as used, and the ballast
 * takes as much again from the tenant when it is next {@linkplain #fit fitted}.
 */
record Ballast(Disk disk) {
    private static final long BLOCK_BYTES = 4096;
    private static final long TOLERANCE_BYTES = 1L << 20;
    private static final Duration DISCARD_TIME = Duration.ofMillis(100);
    private static final Pattern EXTENT =
            Pattern.compile(" *[0-9]+: *[0-9]+\\.\\. *[0-9]+: *([0-9]+)\\.\\. *[0-9]+: *([0-9]+):.*unwritten.*");

    /** The use, and the limit that the free blocks make with it. */
    VmReading.Space measure() throws IOException {
        return measure(fileBytes(), hostBytes());
    }

    VmReading.Space measure(long fileBytes, long hostBytes) {
        long used = Math.max(fileBytes, hostBytes);
        return new VmReading.Space(used, used + disk.mountPoint().toFile().getUsableSpace());
    }

    /** Whether what was measured is far enough from a limit to be worth fitting again. */
    static boolean hasDrifted(VmReading.Space space, long limitBytes) {
        return Math.abs(space.limitBytes() - Math.max(limitBytes, space.usedBytes())) > TOLERANCE_BYTES;
    }

    /** Leaves free what the limit allows beyond the use, and returns the use. */
    long fit(long limitBytes) throws IOException {
        awaitDiscards();
        // A file system with nothing free does not tell how far it is overdrawn, so that takes a second step.
        VmReading.Space space = measure();
        for (int step = 0; step < 2; step++) {
            long surplus = space.limitBytes() - Math.max(limitBytes, space.usedBytes());
            long bytes = surplus / BLOCK_BYTES * BLOCK_BYTES;
            if (bytes > 0) {
                Libc.extend(file(), bytes);
            } else if (bytes < 0) {
                try (FileChannel channel = FileChannel.open(file(), StandardOpenOption.WRITE)) {
                    channel.truncate(Math.max(0, channel.size() + bytes));
                }
            }
            space = measure();
        }
        return space.usedBytes();
    }

    /**
     * Gives the host back the space under the ballast. ext4 discards a deleted file's blocks in the background, and
     * passes over any that the ballast has taken meanwhile, which the tenant would then pay for for ever.
     */
    void hollow() throws IOException {
        awaitDiscards();
        Process listing =
                Command.prepare("filefrag", "-e", "-b" + BLOCK_BYTES, file()).start();
        try (BufferedReader lines = listing.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher extent = EXTENT.matcher(line);
                if (extent.matches()) {
                    Libc.punchHole(
                            disk.image(),
                            Long.parseLong(extent.group(1)) * BLOCK_BYTES,
                            Long.parseLong(extent.group(2)) * BLOCK_BYTES);
                }
            }
        } finally {
            listing.destroyForcibly();
        }
    }

    /** A deleted file's blocks go back to the host only once the journal is committed, and must not count till then. */
    private void awaitDiscards() throws IOException {
        Poll.Condition settled = () -> hostBytes() <= fileBytes() + TOLERANCE_BYTES;
        if (!settled.holds()) {
            Files.setLastModifiedTime(file(), FileTime.fromMillis(0));
            HostFiles.sync(file());
            Poll.until(DISCARD_TIME, settled);
        }
    }

    /** What the files take inside the image, with those that are yet to be written to it. */
    long fileBytes() throws IOException {
        File mounted = disk.mountPoint().toFile();
        return Math.max(0, mounted.getTotalSpace() - mounted.getFreeSpace() - Libc.allocatedBytes(file()));
    }

    /** What the image takes on the host, beyond its fixed part. */
    long hostBytes() throws IOException {
        return Libc.allocatedBytes(disk.image()) - disk.fixedBytes();
    }

    Path file() {
        return disk.mountPoint().resolve("ballast");
    }
}
