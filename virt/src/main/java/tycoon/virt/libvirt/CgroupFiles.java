package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import tycoon.virt.HostLimits;

/** Writes to and lists the groups of both cgroup versions. */
final class CgroupFiles {
    private CgroupFiles() {}

    static void set(Path file, Object value) throws IOException {
        try {
            Files.writeString(file, value.toString(), StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw new IOException("the kernel refused " + value + " for " + file + " (" + e.getMessage() + ")", e);
        }
    }

    /**
     * Writes a value over which the kernel may labour without end, and says whether it was taken in time. Only a signal
     * stops that labour, so another process does the writing.
     */
    static boolean trySet(Path file, long value, Duration timeout) throws IOException {
        Process writer = Command.prepare("printf", value)
                .redirectErrorStream(false)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .redirectOutput(file.toFile())
                .start();
        try {
            if (!writer.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                writer.destroyForcibly().waitFor();
            }
            return writer.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while writing " + file, e);
        } finally {
            writer.destroyForcibly();
        }
    }

    /** The processes or threads that one of the kernel's lists names, in a group and those below it. */
    static List<Long> members(Path group, String list) throws IOException {
        List<Long> members = new ArrayList<>();
        Files.readAllLines(group.resolve(list)).forEach(id -> members.add(Long.valueOf(id)));
        for (Path child : children(group)) {
            members.addAll(members(child, list));
        }
        return members;
    }

    /** A group's own processes. A threaded group of version 2 refuses to be read, and its parent lists them. */
    static List<Long> processes(Path group) throws IOException {
        Path type = group.resolve("cgroup.type");
        return Files.exists(type) && KernelFiles.AFRESH.text(type).equals("threaded")
                ? List.of()
                : Files.readAllLines(group.resolve("cgroup.procs")).stream()
                        .map(Long::valueOf)
                        .toList();
    }

    static String cpuList(HostLimits limits) {
        return limits.cpus().stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    static List<Path> children(Path group) throws IOException {
        return HostFiles.list(group).stream().filter(Files::isDirectory).toList();
    }

    /** libvirt removes a VM's groups by itself, at any moment after its init has ended. */
    static void setIfThere(Path file, Object value) throws IOException {
        try {
            set(file, value);
        } catch (IOException e) {
            if (Files.exists(file)) {
                throw e;
            }
        }
    }
}
