package tycoon.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import tycoon.security.PrivateFiles;

/** A private key's file, which is made once and never replaced. */
public final class KeyFile {
    private KeyFile() {}

    /** Reads a key, making it first if the file is missing. */
    public static <K> K readOrCreate(Path file, Supplier<String> generate, Function<String, K> parse) {
        try {
            return parse.apply(PrivateFiles.readOrCreate(file, generate));
        } catch (IOException e) {
            throw Failure.ofFile("use", file, e);
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.LOCAL, file + " is damaged: " + e.getMessage(), "Restore it from a backup.");
        }
    }

    /** Reads a key that must be there, since a new one would be another identity. */
    public static <K> K read(Path file, Function<String, K> parse) {
        return readOrCreate(
                file,
                () -> {
                    throw new Failure(ErrorCode.LOCAL, "the key " + file + " is missing", "Restore it from a backup.");
                },
                parse);
    }
}
