package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes files with exactly the mode asked for, whatever the umask. Only for places that no tenant can write. */
final class HostFiles {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

    private HostFiles() {}

    static Path directory(Path path, int mode) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectory(path);
        }
        return Files.setAttribute(path, "unix:mode", mode);
    }

    /** Readers see the whole file or none of it. */
    static Path write(Path path, String text, int mode) throws IOException {
        Path draft = Files.writeString(path.resolveSibling(path.getFileName() + ".new"), text);
        Files.setAttribute(draft, "unix:mode", mode);
        return Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }

    static void own(Path path, int user, int group) throws IOException {
        Files.setAttribute(path, "unix:uid", user, LinkOption.NOFOLLOW_LINKS);
        Files.setAttribute(path, "unix:gid", group, LinkOption.NOFOLLOW_LINKS);
    }

    static int number(Path path, String attribute) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:" + attribute, LinkOption.NOFOLLOW_LINKS);
    }

    /** A directory's entries in order, or none if it is gone. */
    static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    static void deleteTree(Path top) throws IOException {
        if (Files.isDirectory(top, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : list(top)) {
                deleteTree(entry);
            }
        }
        Files.deleteIfExists(top);
    }

    static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    /** A text file that is packaged with these classes. */
    static String resource(String name) throws IOException {
        try (InputStream in = HostFiles.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new NoSuchFileException(name, null, "missing from this build");
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** A packaged file with a value, as it is given, in the place of each <code>${name}</code>. */
    static String fill(String resource, Map<String, ?> values) throws IOException {
        return PLACEHOLDER
                .matcher(resource(resource))
                .replaceAll(
                        name -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(name.group(1)), name.group())
                                .toString()));
    }

    /** The end of a file that another user may have put there, as one printable line; empty if there is no such plain file. */
    static String tail(Path file, int bytes) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return "";
        }
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            ByteBuffer end = ByteBuffer.allocate(bytes);
            channel.read(end, Math.max(0, channel.size() - bytes));
            return new String(end.array(), UTF_8).replaceAll("[^ -~]+", " ").strip();
        }
    }
}
