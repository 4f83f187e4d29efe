package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * Names one process for as long as the machine is up, which a process number alone does not.
 *
 * @param startTicks when it began, in clock ticks since the machine booted
 */
record ProcessId(long pid, long startTicks) {
    private static final int START_FIELD_AFTER_NAME = 19;

    /** The process with this number, or empty if there is none or it has ended. */
    static Optional<ProcessId> of(long pid) {
        try {
            byte[] stat = Files.readAllBytes(statOf(pid));
            return fromStat(pid, new String(stat, StandardCharsets.ISO_8859_1));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    static Optional<ProcessId> fromStat(long pid, String stat) {
        // A process chooses its own name, brackets and spaces included.
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", START_FIELD_AFTER_NAME + 2);
        if (fields.length <= START_FIELD_AFTER_NAME || fields[0].equals("Z") || fields[0].equals("X")) {
            return Optional.empty();
        }
        return Optional.of(new ProcessId(pid, Long.parseLong(fields[START_FIELD_AFTER_NAME])));
    }

    /** The process that has copied its own line of /proc to the file {@code process}, so as to be known whatever became of its starter. */
    static Optional<ProcessId> recordedIn(Path directory) throws IOException {
        Path file = directory.resolve("process");
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String stat = Files.readString(file);
        return fromStat(Long.parseLong(stat.substring(0, stat.indexOf(' '))), stat);
    }

    static ProcessId parse(String text) {
        String[] fields = text.strip().split("@", -1);
        return new ProcessId(Long.parseLong(fields[0]), Long.parseLong(fields[1]));
    }

    boolean isAlive() {
        return of(pid).filter(this::equals).isPresent();
    }

    boolean isAlive(OpenFiles files) {
        try {
            return fromStat(pid, files.read(statOf(pid))).filter(this::equals).isPresent();
        } catch (IOException gone) {
            return false;
        }
    }

    private static Path statOf(long pid) {
        return Path.of("/proc", Long.toString(pid), "stat");
    }

    /** Kills the process and waits until it has gone. */
    void kill() throws IOException {
        ProcessHandle.of(pid).filter(handle -> isAlive()).ifPresent(ProcessHandle::destroyForcibly);
        if (!Poll.until(Duration.ofSeconds(30), () -> !isAlive())) {
            throw new IOException("process " + pid + " will not end");
        }
    }

    @Override
    public String toString() {
        return pid + "@" + startTicks;
    }
}
