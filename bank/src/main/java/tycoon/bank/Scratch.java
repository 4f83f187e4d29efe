package tycoon.bank;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import tycoon.protocol.Failure;
import tycoon.security.PrivateFiles;

/** A private place for an SQLite file that is being made, on the file system where it is to go. */
record Scratch(Path directory) implements AutoCloseable {
    static Scratch beside(Path file) {
        try {
            return new Scratch(Files.createTempDirectory(
                    requireNonNull(file.toAbsolutePath().getParent()), ".draft"));
        } catch (IOException e) {
            throw Failure.ofFile("write", file, e);
        }
    }

    Path file() {
        return directory.resolve(Vault.DATABASE_FILE);
    }

    /** Every connection must be closed, which leaves all of the database in the one file. */
    void moveTo(Path place) {
        try {
            PrivateFiles.place(file(), place);
        } catch (IOException e) {
            throw Failure.ofFile("write", place, e);
        }
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(directory);
        } catch (IOException e) {
            throw Failure.ofFile("remove", directory, e);
        }
    }
}
