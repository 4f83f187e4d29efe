package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Files that only their owner may read, written whole or not at all, and on disk before the call returns. What root
 * makes in a user's directory, as under sudo, belongs to that user.
 */
public final class PrivateFiles {
    private PrivateFiles() {}

    /** Makes a directory, mode 0700, and any missing parents, unless it is there. */
    public static Path directory(Path directory) throws IOException {
        Path parent = directory.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            directory(parent);
            Files.createDirectories(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            inheritOwner(directory, parent);
            sync(parent);
        }
        return directory;
    }

    /** Writes a file, mode 0600, in place of any that is there. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path draft = draft(file, content);
        try {
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(parentOf(file));
    }

    /** Moves a finished file to a name that is free, as mode 0600. */
    public static void place(Path draft, Path file) throws IOException {
        Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
        inheritOwner(draft, parentOf(file));
        sync(draft);
        Files.move(draft, file);
        sync(parentOf(file));
    }

    /** Reads a file, making it first if it is missing. Of several callers at once, all read the same text. */
    public static String readOrCreate(Path file, Supplier<String> content) throws IOException {
        if (!Files.exists(file)) {
            Path draft = draft(file, content.get().getBytes(UTF_8));
            try {
                Files.createLink(file, draft);
            } catch (FileAlreadyExistsException lostTheRace) {
                return Files.readString(file);
            } finally {
                Files.delete(draft);
            }
            sync(parentOf(file));
        }
        return Files.readString(file);
    }

    private static Path draft(Path file, byte[] content) throws IOException {
        Path parent = directory(parentOf(file));
        Path draft = Files.createTempFile(parent, ".", ".draft");
        try {
            Files.write(draft, content);
            inheritOwner(draft, parent);
            sync(draft);
            return draft;
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    private static void inheritOwner(Path path, Path parent) throws IOException {
        if (!"root".equals(System.getProperty("user.name"))) {
            return;
        }
        PosixFileAttributes owner = Files.readAttributes(parent, PosixFileAttributes.class);
        PosixFileAttributeView view =
                Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        view.setOwner(owner.owner());
        view.setGroup(owner.group());
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private static Path parentOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
