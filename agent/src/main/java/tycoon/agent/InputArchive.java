package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** A job's inputs, checked and listed, which can be written as a tar archive any number of times. */
final class InputArchive {
    private static final int BUFFER_BYTES = 64 * 1024;

    private enum Kind {
        DIRECTORY,
        FILE,
        LINK
    }

    private record Item(Kind kind, Path source, String target, long bytes) {}

    private final NavigableMap<String, Item> items = new TreeMap<>();
    private final Path profile;

    /** The user's profile is left out of any directory that holds it, so that no key is ever sent. */
    InputArchive(List<JobInput> inputs, Path profile) {
        this.profile = profile;
        for (JobInput input : inputs) {
            try {
                Path root = input.source().toRealPath();
                if (input.path().equals(".") && !Files.isDirectory(root)) {
                    throw refusal(input.source(), "a file cannot be the job's folder", "Give it a name there.");
                } else if (isProfile(root)) {
                    throw refusal(input.source(), "it holds your private keys", "Leave it out.");
                }
                add(root, root, input.path());
            } catch (IOException e) {
                throw Failure.ofFile("read the input", input.source(), e);
            }
        }
        items.forEach((path, item) -> FileNames.parents(path).stream()
                .map(items::get)
                .filter(parent -> parent != null && parent.kind() != Kind.DIRECTORY)
                .findFirst()
                .ifPresent(parent -> {
                    throw clash(item, parent);
                }));
    }

    /** The size of the files together. */
    long bytes() {
        return items.values().stream().mapToLong(Item::bytes).sum();
    }

    private boolean isProfile(Path directory) throws IOException {
        return Files.exists(profile) && Files.isSameFile(directory, profile);
    }

    private void add(Path root, Path source, String path) {
        try {
            BasicFileAttributes found =
                    Files.readAttributes(source, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (found.isSymbolicLink()) {
                put(path, new Item(Kind.LINK, source, target(root, source, path), 0));
            } else if (found.isRegularFile()) {
                Files.newInputStream(source).close();
                put(path, new Item(Kind.FILE, source, "", found.size()));
            } else if (!found.isDirectory()) {
                throw refusal(
                        source, "it is a device, a pipe or a socket", "Save its content in a file, or leave it out.");
            } else if (!isProfile(source)) {
                addDirectory(root, source, path);
            }
        } catch (IOException e) {
            throw Failure.ofFile("read the input", source, e);
        }
    }

    private void addDirectory(Path root, Path source, String path) throws IOException {
        boolean isFolder = path.equals(".");
        if (!isFolder) {
            put(path, new Item(Kind.DIRECTORY, source, "", 0));
        }
        try (DirectoryStream<Path> children = Files.newDirectoryStream(source)) {
            for (Path child : children) {
                add(root, child, (isFolder ? "" : path + "/") + text(child, child.getFileName()));
            }
        }
    }

    private static String target(Path root, Path link, String path) throws IOException {
        Path target = Files.readSymbolicLink(link);
        if (target.isAbsolute() && target.normalize().startsWith(root)) {
            Path relative = Objects.requireNonNull(link.getParent()).relativize(target.normalize());
            target = relative.toString().isEmpty() ? Path.of(".") : relative;
        }
        if (target.isAbsolute() || !FileNames.staysInside(path, FileNames.text(target))) {
            throw refusal(
                    link,
                    "it is a link to " + target + ", outside the job's folder",
                    "Put a copy in its place, or leave it out.");
        }
        return FileNames.text(target);
    }

    private static String text(Path source, Path name) {
        String text = FileNames.text(name);
        if (!FileNames.path(text).equals(name)) {
            throw refusal(source, "its name is not UTF-8", "Rename it.");
        }
        return text;
    }

    private void put(String path, Item item) {
        Item other = items.putIfAbsent(path, item);
        if (other != null
                && !other.source().equals(item.source())
                && (other.kind() != Kind.DIRECTORY || item.kind() != Kind.DIRECTORY)) {
            throw clash(item, other);
        }
    }

    private static Failure clash(Item item, Item other) {
        return refusal(
                item.source(),
                other.source() + " takes its place in the job's folder",
                "Give one of them another name.");
    }

    private static Failure refusal(Path source, String why, String remedy) {
        return new Failure(ErrorCode.LOCAL, "cannot send the input " + source + ": " + why, remedy);
    }

    /** Writes the files as they are by then, and leaves the stream open. */
    void writeTo(OutputStream stream) throws IOException {
        BufferedOutputStream buffered = new BufferedOutputStream(stream, BUFFER_BYTES);
        TarArchiveOutputStream tar = new TarArchiveOutputStream(buffered, UTF_8.name());
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.setAddPaxHeadersForNonAsciiNames(true);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (Map.Entry<String, Item> item : items.entrySet()) {
            TarArchiveEntry entry = entry(item.getKey(), item.getValue());
            tar.putArchiveEntry(entry);
            if (item.getValue().kind() == Kind.FILE) {
                copy(item.getValue().source(), entry.getSize(), buffer, tar);
            }
            tar.closeArchiveEntry();
        }
        tar.finish();
        buffered.flush();
    }

    private static TarArchiveEntry entry(String path, Item item) {
        PosixFileAttributes found = reading(
                item.source(),
                () -> Files.readAttributes(item.source(), PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        TarArchiveEntry entry = switch (item.kind()) {
            case DIRECTORY -> new TarArchiveEntry(path + "/", TarConstants.LF_DIR);
            case FILE -> new TarArchiveEntry(path, TarConstants.LF_NORMAL);
            case LINK -> new TarArchiveEntry(path, TarConstants.LF_SYMLINK);
        };
        boolean plain = item.kind() == Kind.FILE && !found.permissions().contains(PosixFilePermission.OWNER_EXECUTE);
        entry.setMode(plain ? 0644 : 0755);
        entry.setLinkName(item.target());
        entry.setSize(item.kind() == Kind.FILE ? found.size() : 0);
        // A fraction of a second would cost every entry a header of its own.
        entry.setModTime(found.lastModifiedTime().to(TimeUnit.SECONDS) * 1000);
        return entry;
    }

    private static void copy(Path source, long bytes, byte[] buffer, OutputStream tar) throws IOException {
        try (InputStream file = reading(source, () -> Files.newInputStream(source))) {
            long left = bytes;
            while (left > 0) {
                int wanted = (int) Math.min(left, buffer.length);
                int length = reading(source, () -> file.read(buffer, 0, wanted));
                if (length < 0) {
                    throw refusal(source, "it shrank while it was being read", "Submit the job when it is complete.");
                }
                tar.write(buffer, 0, length);
                left -= length;
            }
        }
    }

    private static <T> T reading(Path source, FileStep<T> step) {
        return FileStep.run("read the input", source, step);
    }
}
