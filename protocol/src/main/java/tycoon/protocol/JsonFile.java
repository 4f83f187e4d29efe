package tycoon.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import tycoon.protocol.json.Json;
import tycoon.security.PrivateFiles;

/**
 * A private file that holds one record, whose field {@code version} gives its format.
 *
 * @param version the format that this release reads and writes
 */
public record JsonFile<T>(Path path, Class<T> type, int version) {
    private record Versioned(int version) {}

    /** The record, or empty if there is no file. */
    public Optional<T> read() {
        try {
            byte[] json = Files.readAllBytes(path);
            int found = Json.read(json, Versioned.class).version();
            if (found != version) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        path + " is in format " + found + ", and this release reads format " + version,
                        "Upgrade Tycoon.");
            }
            return Optional.of(Json.read(json, type));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw Failure.ofFile("read", path, e);
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.LOCAL, path + " is damaged: " + e.getMessage(), "Restore it from a backup.");
        }
    }

    public void write(T value) {
        try {
            PrivateFiles.replace(path, (Json.pretty(value) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", path, e);
        }
    }
}
