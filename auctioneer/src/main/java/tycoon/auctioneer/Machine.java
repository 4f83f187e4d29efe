package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Sizes;
import tycoon.protocol.TypedText;

/** The size of the machine that this process runs on. */
final class Machine {
    private Machine() {}

    /** The CPUs that this process may use. */
    static SortedSet<Integer> cpus() {
        return CpuList.parse(field(Path.of("/proc/self/status"), "Cpus_allowed_list:"));
    }

    static long memoryBytes() {
        return Sizes.parse(field(Path.of("/proc/meminfo"), "MemTotal:"));
    }

    /** The space free where a directory is, or would be. */
    static long freeBytes(Path directory) {
        Path path = directory.toAbsolutePath();
        return Files.exists(path) ? path.toFile().getUsableSpace() : freeBytes(requireNonNull(path.getParent()));
    }

    private static String field(Path file, String name) {
        return TypedText.read(file)
                .lines()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(name.length()).strip())
                .findFirst()
                .orElseThrow(() -> new Failure(ErrorCode.LOCAL, file + " has no " + name, "A host needs Linux."));
    }
}
