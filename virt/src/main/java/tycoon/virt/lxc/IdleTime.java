package tycoon.virt.lxc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads from {@code /proc/stat} how long some CPUs have had nothing to run. */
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

    static SortedMap<Integer, Duration> read() throws IOException {
        return parse(Files.readAllLines(Path.of("/proc/stat")));
    }
}
