package tycoon.agent;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import tycoon.protocol.Failure;

/** Lists a directory of JSON files. */
final class JsonFiles {
    private static final String SUFFIX = ".json";

    private JsonFiles() {}

    /** The names without their suffix, in order, of the files whose names have a form. */
    static List<String> stems(Path directory, String form) {
        List<String> stems = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (name.matches(form + Pattern.quote(SUFFIX))) {
                    stems.add(name.substring(0, name.length() - SUFFIX.length()));
                }
            }
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw Failure.ofFile("read", directory, e);
        }
        Collections.sort(stems);
        return stems;
    }

    static Path path(Path directory, String stem) {
        return directory.resolve(stem + SUFFIX);
    }
}
