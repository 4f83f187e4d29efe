package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One boot of a VM. It is put on file once the VM is confined and, if it is a container, takes ssh, so a VM without one is half made.
 *
 * @param run names this boot among all others
 * @param group the VM's control group
 */
record Boot(String run, ProcessId init, String group, String hostKey, long mostMemoryBytes, long mostDiskBytes) {
    private static final String VERSION = "2";

    /** The boot that is under way in a VM's run directory, or empty if the VM is not up. */
    static Optional<Boot> current(Path run) throws IOException {
        return load(fileIn(run)).filter(boot -> boot.init().isAlive());
    }

    static void forget(Path run) throws IOException {
        Files.deleteIfExists(fileIn(run));
    }

    static Path fileIn(Path run) {
        return run.resolve("up");
    }

    static Optional<Boot> load(Path file) throws IOException {
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
        if (lines.size() != 7 || !lines.get(0).equals(VERSION)) {
            throw new IOException(file + " was written by another version of Tycoon; stop the VM and start it again");
        }
        return Optional.of(new Boot(
                lines.get(1),
                ProcessId.parse(lines.get(2)),
                lines.get(3),
                lines.get(4),
                Long.parseLong(lines.get(5)),
                Long.parseLong(lines.get(6))));
    }

    void save(Path file) throws IOException {
        HostFiles.write(
                file,
                String.join(
                        "\n",
                        VERSION,
                        run,
                        init.toString(),
                        group,
                        hostKey,
                        Long.toString(mostMemoryBytes),
                        Long.toString(mostDiskBytes),
                        ""),
                0600);
    }
}
