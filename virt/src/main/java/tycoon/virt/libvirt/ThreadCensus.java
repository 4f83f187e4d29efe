package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * Counts a VM's runnable threads at a bounded cost. Each count looks at those that were runnable last time and at the
 * next batch of the others, so it is exact for up to a batch of threads, and for more it catches up over some counts.
 */
final class ThreadCensus {
    static final int BATCH = 128;

    private final LongPredicate runnable;
    private List<Long> busy = List.of();
    private int next;

    ThreadCensus(LongPredicate runnable) {
        this.runnable = runnable;
    }

    static boolean isRunnable(long thread) {
        String id = Long.toString(thread);
        try {
            // The file directly under /proc/ID would add up all the threads of the process.
            String stat = Files.readString(Path.of("/proc", id, "task", id, "stat"), StandardCharsets.ISO_8859_1);
            return stat.startsWith(") R", stat.lastIndexOf(')'));
        } catch (IOException gone) {
            return false;
        }
    }

    synchronized int count(List<Long> threads) {
        Set<Long> chosen = new HashSet<>(busy);
        chosen.retainAll(new HashSet<>(threads));
        for (int i = 0; i < Math.min(BATCH, threads.size()); i++) {
            next = (next + 1) % threads.size();
            chosen.add(threads.get(next));
        }
        List<Long> found = chosen.stream().filter(runnable::test).toList();
        busy = found.subList(0, Math.min(BATCH, found.size()));
        return found.size();
    }
}
