package tycoon.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import tycoon.auctioneer.Capacity;
import tycoon.auctioneer.SettingsFile;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.PrivateFiles;
import tycoon.service.StateDirectory;

/** Keeps a host's settings outside its directory, as under {@code /etc}. A link in the directory leads to them. */
record SettingsPlace(Path file) {
    /** If the file is missing, the directory's own settings move there, or else this machine's defaults are written. */
    void linkFrom(Path directory) {
        try (StateDirectory held = StateDirectory.take(directory)) {
            Path link = held.path().resolve("auctioneer.toml");
            if (Files.notExists(file)) {
                new SettingsFile(held.path()).createIfMissing(Capacity.ofMachine(held.path()));
                PrivateFiles.replace(file, Files.readAllBytes(link));
            }
            if (Files.exists(link) && Files.isSameFile(link, file)) {
                return;
            }
            if (Files.isRegularFile(link, LinkOption.NOFOLLOW_LINKS) && Files.mismatch(link, file) >= 0) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "the host has different settings in " + file + " and in " + link,
                        "Remove the one that is not to hold.");
            }
            Files.deleteIfExists(link);
            Files.createSymbolicLink(link, file);
        } catch (IOException e) {
            throw Failure.ofFile("keep the host's settings in", file, e);
        }
    }
}
