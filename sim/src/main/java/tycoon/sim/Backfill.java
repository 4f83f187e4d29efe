package tycoon.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A batch queue with EASY backfill. Jobs start in their order until one does not fit. That one is promised the earliest time that
 * it will, and later jobs may start only if they leave that promise whole. A job that has started runs to its end at full speed.
 */
final class Backfill implements Discipline {
    private final WaitingLine line;
    private final Set<Run> running = new LinkedHashSet<>();
    private final int[] held;
    private int free;

    Backfill(Workload workload, WaitingLine line) {
        this.line = line;
        this.held = new int[workload.users().size()];
        this.free = workload.cores();
    }

    /** In how many seconds a job will fit, and how many cores it will leave over. */
    private record Promise(double seconds, int spare) {}

    @Override
    public void arrive(Run run) {
        line.add(run);
    }

    @Override
    public void leave(Run run) {
        if (running.remove(run)) {
            free += run.job.cores();
            held[run.job.user()] -= run.job.cores();
        } else {
            line.remove(run);
        }
    }

    @Override
    public double decide(double now) {
        List<Run> started = new ArrayList<>();
        Promise promise = null;
        for (Iterator<Run> waiting = line.inOrder(); free > 0 && waiting.hasNext(); ) {
            Run run = waiting.next();
            int cores = run.job.cores();
            if (cores > free) {
                promise = promise == null ? promise(cores) : promise;
            } else if (promise == null || run.left <= promise.seconds()) {
                started.add(start(run));
            } else if (cores <= promise.spare()) {
                promise = new Promise(promise.seconds(), promise.spare() - cores);
                started.add(start(run));
            }
        }
        started.forEach(line::remove);
        return Double.POSITIVE_INFINITY;
    }

    private Run start(Run run) {
        run.speed = 1;
        running.add(run);
        free -= run.job.cores();
        held[run.job.user()] += run.job.cores();
        return run;
    }

    private Promise promise(int cores) {
        int available = free;
        double seconds = 0;
        for (Run run : running.stream()
                .sorted(Comparator.comparingDouble(other -> other.left))
                .toList()) {
            if (available >= cores && run.left > seconds) {
                break;
            }
            available += run.job.cores();
            seconds = run.left;
        }
        return new Promise(seconds, available - cores);
    }

    @Override
    public void elapse(double seconds) {
        line.used(held, seconds);
    }
}
