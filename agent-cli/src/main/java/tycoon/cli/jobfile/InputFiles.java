package tycoon.cli.jobfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobPaths;

/** Finds a job's inputs. A job file may come from anyone, so it reaches only what lies in its own folder. */
final class InputFiles {
    private InputFiles() {}

    /** The file or directory, all of which can be read. */
    static Path find(String path, Place place) {
        requireLocal(path);
        if (path.isEmpty()) {
            throw new IllegalArgumentException("an input's path is empty: name a file or a directory");
        }
        Path source = place.folder()
                .resolve(place.isInFile() ? JobPaths.requireInside(path) : path)
                .normalize();
        try {
            Path real = source.toRealPath();
            requireInFolder(source, real, place);
            try (Stream<Path> files = Files.walk(real)) {
                for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
                    check(each.next(), place);
                }
            }
            return source;
        } catch (IOException e) {
            throw unreadable(source, e, place);
        } catch (UncheckedIOException e) {
            throw unreadable(source, requireNonNull(e.getCause()), place);
        }
    }

    /** Where an input goes in the job's folder. */
    static String nameOf(Path source, Place place) {
        Path folder = place.folder().normalize();
        if (source.equals(folder)) {
            return ".";
        }
        return source.startsWith(folder) ? folder.relativize(source).toString() : String.valueOf(source.getFileName());
    }

    /** The path of a {@code file:} URL, or the text itself if it is no URL. */
    static String pathOf(String location) {
        if (!Values.lower(location).startsWith("file:")) {
            return requireLocal(location);
        }
        try {
            String path = location.substring("file:".length()).replaceFirst("^//(?:localhost(?=/))?", "");
            return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Values.quoted(location) + " is not a URL: write a % in it as %25", e);
        }
    }

    private static String requireLocal(String location) {
        if (location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*://.*")) {
            throw new IllegalArgumentException(Values.quoted(location) + " is a URL, and files travel only to and from"
                    + " this machine: give a path in the job's folder, or move the file in the job's own script");
        }
        return location;
    }

    private static void check(Path file, Place place) throws IOException {
        if (Files.isSymbolicLink(file)) {
            Path target = Files.exists(file)
                    ? file.toRealPath()
                    : file.resolveSibling(Files.readSymbolicLink(file)).normalize();
            requireInFolder(file, target, place);
        } else if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw place.failure("the input " + file + " is neither a file nor a directory", "Leave it out.");
        } else if (!Files.isReadable(file)) {
            throw new AccessDeniedException(file.toString());
        }
    }

    private static void requireInFolder(Path file, Path target, Place place) throws IOException {
        if (place.isInFile() && !target.startsWith(place.folder().toRealPath())) {
            throw place.failure(
                    "the input " + file + " leaves the job's folder through a link, to " + target,
                    "Copy it into the folder, or name it with --input on the command line.");
        }
    }

    private static Failure unreadable(Path source, IOException e, Place place) {
        Path file = e instanceof AccessDeniedException denied ? Path.of(denied.getFile()) : source;
        return place.failure(
                Failure.ofFile("read the input", file, e).problem().cause(),
                place.isInFile() ? "Check the path, which starts from the job file's folder." : "Check the path.");
    }
}
