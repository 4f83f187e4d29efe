package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of the kernel's mount table. */
record Mount(Path point, String type, Set<String> options) {
    private static final Pattern OCTAL_ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2})");

    static List<Mount> table() throws IOException {
        // Other people's mount points need not be valid text, in UTF-8 or in this JVM's encoding of file names.
        return parse(new String(Files.readAllBytes(Path.of("/proc/self/mounts")), StandardCharsets.US_ASCII));
    }

    /** Leaves out mount points that are not ASCII, as none of those that matter here can be. */
    static List<Mount> parse(String table) {
        return table.lines()
                .map(line -> line.split(" ", -1))
                .filter(fields -> fields.length >= 4)
                .flatMap(fields -> path(fields[1]).stream()
                        .map(point -> new Mount(point, fields[2], Set.copyOf(List.of(fields[3].split(",", -1))))))
                .toList();
    }

    private static Optional<Path> path(String field) {
        String plain = OCTAL_ESCAPE
                .matcher(field)
                .replaceAll(match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 8))));
        return plain.chars().allMatch(c -> c > 0 && c < 128) ? Optional.of(Path.of(plain)) : Optional.empty();
    }

    static boolean existsAt(Path point) throws IOException {
        return table().stream().anyMatch(mount -> mount.point.equals(point));
    }

    /**
     * Unmounts whatever is at or under a directory, and removes it. Removing a mount point also takes the mount out of
     * every namespace that copied it, so that no bystander keeps a loop device alive.
     */
    static void removeAll(Path top) throws IOException {
        List<Path> deepestFirst = table().stream()
                .map(Mount::point)
                .filter(point -> point.startsWith(top))
                .sorted(Comparator.reverseOrder())
                .toList();
        for (Path point : deepestFirst) {
            // Lazily, because an operator's shell or a reading under way may be standing in it.
            Command.run("umount", "--lazy", point);
            if (!existsAt(point)) {
                Files.delete(point);
            }
        }
        Files.deleteIfExists(top);
    }
}
