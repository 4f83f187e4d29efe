package tycoon.sim;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The most value that some jobs could draw from a supply of cores. No scheduler can pass it, since it knows the future, lets a job
 * use any number of cores, pays for part of a job, and pays in full up to the moment that a job is worthless.
 */
final class Bound {
    /** For each worth, from the least, the jobs that are worth at least that. */
    private final SortedMap<Double, List<Job>> layers = new TreeMap<>();

    /** A job's work, and the point in the supply by which it must be done, both in core-seconds. */
    private static final class Piece {
        final double due;
        double left;

        Piece(double due, double left) {
            this.due = due;
            this.left = left;
        }
    }

    /** The jobs are in the order of their submission. */
    Bound(List<Job> jobs) {
        jobs.stream()
                .map(Job::worth)
                .distinct()
                .forEach(worth -> layers.put(
                        worth, jobs.stream().filter(job -> job.worth() >= worth).toList()));
    }

    /** Serving dearer work first costs no work in all, so each step up in worth is earned on the most work of that worth or more. */
    double given(Supply supply) {
        double value = 0;
        double below = 0;
        for (Map.Entry<Double, List<Job>> layer : layers.entrySet()) {
            value += (layer.getKey() - below) * mostWork(layer.getValue(), supply) / Job.HOUR;
            below = layer.getKey();
        }
        return value;
    }

    /** Earliest expiry first does the most work. The clock is the supply itself, so that it runs at one core-second a tick. */
    private static double mostWork(List<Job> jobs, Supply supply) {
        Queue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(piece -> piece.due));
        double clock = 0;
        double work = 0;
        for (Job job : jobs) {
            double release = supply.until(job.submit());
            work += serve(open, clock, release);
            clock = release;
            double due = supply.until(job.expiry());
            if (due > release) {
                open.add(new Piece(due, job.work()));
            }
        }
        return work + serve(open, clock, Double.POSITIVE_INFINITY);
    }

    private static double serve(Queue<Piece> open, double from, double to) {
        double clock = from;
        while (!open.isEmpty()) {
            Piece piece = open.element();
            double end = Math.max(clock, Math.min(piece.due, clock + piece.left));
            if (end > to) {
                piece.left -= to - clock;
                return to - from;
            }
            clock = end;
            open.remove();
        }
        return clock - from;
    }
}
