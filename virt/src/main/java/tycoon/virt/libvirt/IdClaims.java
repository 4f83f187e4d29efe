package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Gives each running VM on the machine an {@link IdRange} to itself. A claim is a symbolic link to its owner's run
 * directory: making one is atomic, so hosts need no lock between them.
 */
final class IdClaims {
    private static final String PREFIX = "ids-";

    private final Path directory;

    IdClaims(Path directory) {
        this.directory = directory;
    }

    /** Claims the wanted range, or else the next free one. */
    IdRange claim(Path owner, IdRange wanted) throws IOException {
        int start = wanted.index();
        for (long step = 0; step < IdRange.COUNT; step++) {
            IdRange range = IdRange.numbered(start + step);
            try {
                Files.createSymbolicLink(directory.resolve(PREFIX + range.first()), owner);
                return range;
            } catch (FileAlreadyExistsException taken) {
                // On to the next.
            }
        }
        throw new IOException("all " + IdRange.COUNT + " ranges of user ids are taken; stop a VM first");
    }

    void release(Path owner) throws IOException {
        for (Path entry : HostFiles.list(directory)) {
            try {
                if (entry.getFileName().toString().startsWith(PREFIX)
                        && Files.readSymbolicLink(entry).equals(owner)) {
                    Files.delete(entry);
                }
            } catch (NoSuchFileException releasedMeanwhile) {
                // It was another VM's.
            }
        }
    }
}
