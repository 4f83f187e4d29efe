package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Makes files with exactly the mode asked for, whatever the umask. Only for places that no tenant can write. */
final class HostFiles {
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
}
