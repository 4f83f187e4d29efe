package tycoon.virt.libvirt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A process and the memory that ending it would free, from its {@code status} in {@code /proc}.
 *
 * @param pids its number in each namespace, from the host's inwards
 */
record Resident(List<Long> pids, long parent, String name, long bytes) {
    private static final List<String> HELD = List.of("RssAnon", "RssShmem", "VmPTE");

    /** Empty if it has ended. */
    static Optional<Resident> of(long pid) {
        Path process = Path.of("/proc", Long.toString(pid));
        try {
            Resident leader = read(process);
            if (leader.bytes > 0) {
                return Optional.of(leader);
            }
            // The first thread can end before the others, and then shows no memory.
            List<Path> threads = HostFiles.list(process.resolve("task"));
            for (Path thread : threads.subList(0, Math.min(2, threads.size()))) {
                long bytes = read(thread).bytes;
                if (bytes > 0) {
                    return Optional.of(new Resident(leader.pids, leader.parent, leader.name, bytes));
                }
            }
            return Optional.of(leader);
        } catch (IOException | UncheckedIOException gone) {
            return Optional.empty();
        }
    }

    private static Resident read(Path task) throws IOException {
        return parse(new String(Files.readAllBytes(task.resolve("status")), StandardCharsets.UTF_8));
    }

    /** The kernel escapes a line feed in the name, but no other character that Java takes for the end of a line. */
    static Resident parse(String status) {
        Map<String, String> fields = new HashMap<>();
        for (String line : status.split("\n", -1)) {
            String[] parts = line.split(":\t", 2);
            if (parts.length == 2) {
                fields.put(parts[0], parts[1]);
            }
        }
        long kibibytes = HELD.stream()
                .mapToLong(field -> Long.parseLong(
                        fields.getOrDefault(field, "0").replace("kB", "").strip()))
                .sum();
        return new Resident(
                Stream.of(fields.getOrDefault("NStgid", "0").split("\t", -1))
                        .map(Long::valueOf)
                        .toList(),
                Long.parseLong(fields.getOrDefault("PPid", "0")),
                fields.getOrDefault("Name", ""),
                kibibytes << 10);
    }

    long pid() {
        return pids.get(0);
    }
}
