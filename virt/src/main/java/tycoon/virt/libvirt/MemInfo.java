package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import tycoon.virt.VmReading;

/**
 * The file that a VM sees as {@code /proc/meminfo}. Its total is the most that the VM can be given: programs size
 * themselves by it once, and the limit moves all the time.
 */
record MemInfo(Path file) {
    private static final int FIGURES_END = 29;

    /** Overwrites in place and at one length, because the VM has this very file mounted and may be reading it. */
    void show(long mostBytes, VmReading.Memory memory) throws IOException {
        long available = Math.max(0, mostBytes - memory.usedBytes());
        long cache = Math.min(available, memory.cacheBytes());
        String text = line("MemTotal", mostBytes)
                + line("MemFree", available - cache)
                + line("MemAvailable", available)
                + line("Buffers", 0)
                + line("Cached", cache)
                + line("SwapCached", 0)
                + line("Active", memory.usedBytes())
                + line("Inactive", cache)
                + line("SwapTotal", 0)
                + line("SwapFree", 0)
                + line("Shmem", 0)
                + line("SReclaimable", 0);
        Files.writeString(file, text, StandardOpenOption.WRITE);
    }

    private static String line(String name, long bytes) {
        String figure = Long.toString(bytes >> 10);
        return name + ":" + " ".repeat(FIGURES_END - name.length() - figure.length()) + figure + " kB\n";
    }
}
