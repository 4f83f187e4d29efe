package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads from {@code /proc/stat} how long some CPUs have had nothing to run, and how long they have worked. */
final class IdleTime {
    /** The file counts in USER_HZ, which is 100 whatever the kernel's own tick. */
    private static final Duration TICK = Duration.ofMillis(10);

    private static final Pattern CPU_LINE = Pattern.compile("cpu(\\d+) \\d+ \\d+ \\d+ (\\d+) (\\d+).*");

    private IdleTime() {}

    /** By CPU number, for the CPUs that are online. A CPU that waits for a disk is free for other work. */
    static SortedMap<Integer, Duration> parse(List<String> stat) {
        SortedMap<Integer, Duration> idle = new TreeMap<>();
        for (String line : stat) {
            Matcher cpu = CPU_LINE.matcher(line);
            if (cpu.matches()) {
                long ticks = Long.parseLong(cpu.group(2)) + Long.parseLong(cpu.group(3));
                idle.put(Integer.valueOf(cpu.group(1)), TICK.multipliedBy(ticks));
            }
        }
        return idle;
    }

    /** The time that all CPUs together have worked: in user mode, niced, in the kernel and on interrupts. */
    static Duration parseBusy(List<String> stat) {
        String[] ticks = stat.get(0).split(" +", -1);
        return TICK.multipliedBy(IntStream.of(1, 2, 3, 6, 7)
                .mapToLong(field -> Long.parseLong(ticks[field]))
                .sum());
    }

    static Duration readBusy() throws IOException {
        return parseBusy(Files.readAllLines(Path.of("/proc/stat")));
    }

    static SortedMap<Integer, Duration> read() throws IOException {
        return parse(Files.readAllLines(Path.of("/proc/stat")));
    }
}
