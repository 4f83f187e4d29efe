package tycoon.virt.libvirt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;

/**
 * A directory or tarball that a tenant's root is copied from. It is unpacked in a chroot where only the new root can be
 * written, so no name or link in it leads to the host's files.
 */
record RootImage(Path source) {
    private static final Duration TIMEOUT = Duration.ofMinutes(20);
    private static final int MAX_COMPLAINT_BYTES = 400;

    /** tar cannot tell the compression of what comes through its input. By the first bytes, in hexadecimal. */
    private static final Map<String, String> COMPRESSIONS =
            Map.of("1f8b", "--gzip", "fd377a585a00", "--xz", "28b52ffd", "--zstd");

    /** Fills an empty directory on a mounted disk. The files keep the image's ids. */
    void unpack(Path root, Path scratch) throws IOException {
        Path jail = HostFiles.directory(scratch.resolve("jail"), 0700);
        BootRoot.linkIntoUsr(jail);
        Path log = scratch.resolve("unpack.log");
        Path script = HostFiles.write(scratch.resolve("unpack.sh"), HostFiles.resource("unpack.sh"), 0600);
        Process process = Command.prepare(
                        "unshare",
                        "--mount",
                        "--pid",
                        "--fork",
                        "--kill-child",
                        "bash",
                        script,
                        source.toAbsolutePath(),
                        compression(),
                        jail,
                        root)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!Poll.until(TIMEOUT, () -> !process.isAlive())) {
                throw new IOException(
                        "the image " + source + " was not unpacked in " + TIMEOUT.toMinutes() + " minutes");
            }
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0) {
            String complaint = new String(head(log, MAX_COMPLAINT_BYTES), StandardCharsets.US_ASCII)
                    .replaceAll("[^ -~]+", " ")
                    .strip();
            boolean full = root.toFile().getUsableSpace() < 1 << 20 || complaint.contains("No space left");
            throw new IOException("the image " + source
                    + (full ? " does not fit in the VM's disk; it needs more space" : " cannot be used: " + complaint));
        }
    }

    private String compression() throws IOException {
        if (Files.isDirectory(source)) {
            return "--no-auto-compress";
        }
        if (!Files.isRegularFile(source)) {
            throw new IOException("there is no directory or tarball at " + source);
        }
        String start = HexFormat.of().formatHex(head(source, 6));
        return COMPRESSIONS.entrySet().stream()
                .filter(known -> start.startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("--no-auto-compress");
    }

    private static byte[] head(Path file, int bytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(bytes);
        }
    }
}
