package tycoon.virt.lxc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import tycoon.virt.HostLimits;

/** The formats that the files of both cgroup versions share. */
final class CgroupFiles {
    private CgroupFiles() {}

    static String text(Path file) throws IOException {
        return Files.readString(file).strip();
    }

    static long number(Path file) throws IOException {
        return parse(file, text(file));
    }

    /** Adds up some entries of a file whose lines each hold a name and a number. */
    static long sum(Path file, String... names) throws IOException {
        List<String> lines = Files.readAllLines(file);
        long sum = 0;
        for (String name : names) {
            String line = lines.stream()
                    .filter(candidate -> candidate.startsWith(name + " "))
                    .findFirst()
                    .orElseThrow(() -> new IOException(file + " lacks " + name));
            sum += parse(file, line.substring(name.length() + 1));
        }
        return sum;
    }

    static void set(Path file, Object value) throws IOException {
        try {
            Files.writeString(file, value.toString(), StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw new IOException("the kernel refused " + value + " for " + file + " (" + e.getMessage() + ")", e);
        }
    }

    static String cpuList(HostLimits limits) {
        return limits.cpus().stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    static List<Path> children(Path group) throws IOException {
        return HostFiles.list(group).stream().filter(Files::isDirectory).toList();
    }

    private static long parse(Path file, String text) throws IOException {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new IOException(file + " holds '" + text + "' in place of a number", e);
        }
    }
}
