package tycoon.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.sim.trace.Trace;

/**
 * A log fitted to a cluster.
 *
 * @param jobs in the order of their submission
 * @param spareMemory how many cores' tasks may be suspended at once
 * @param span the time over which they are submitted, or that of the longest if they all come at once
 * @param stretch what the gaps between the log's submissions were multiplied by
 */
record Workload(List<Job> jobs, List<String> users, int cores, long spareMemory, double span, double stretch) {
    /** Thirty years. Far beyond it, the clock's rounding would exceed {@link Replay#INSTANT}. */
    private static final double MAX_SPAN_SECONDS = 30 * 365 * 86_400.0;

    static Workload of(Trace trace, Setup setup) {
        int cores = cores(trace, setup);
        List<Trace.Entry> entries =
                trace.entries().stream().filter(entry -> entry.cores() <= cores).toList();
        if (entries.isEmpty()) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "every job of the log needs more than " + cores + " cores",
                    "Give more with --cores.");
        }
        double first = entries.get(0).submitSeconds();
        boolean spread = entries.get(entries.size() - 1).submitSeconds() > first;
        double stretch = setup.load().isPresent() && spread
                ? busyCores(entries) / cores / setup.load().get()
                : 1;
        if (span(entries) * stretch > MAX_SPAN_SECONDS) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the submissions would be spread over more than 30 years",
                    "Check the log's times, or give more cores or a higher load.");
        }
        Map<String, Integer> users = new LinkedHashMap<>();
        Values values = new Values(setup.seed(), setup.urgentWorth());
        List<Job> jobs = new ArrayList<>();
        for (Trace.Entry entry : entries) {
            int user = users.computeIfAbsent(entry.user(), name -> users.size());
            jobs.add(values.next(jobs.size(), user, (entry.submitSeconds() - first) * stretch, entry));
        }
        return new Workload(
                jobs,
                List.copyOf(users.keySet()),
                cores,
                Math.round(cores * setup.spareMemory()),
                span(entries) * stretch,
                stretch);
    }

    /** A load is reached by the cluster's size where it can be, since that leaves the log's rhythm as it was. */
    private static int cores(Trace trace, Setup setup) {
        if (setup.cores().isPresent()) {
            return setup.cores().get();
        }
        int widest = trace.entries().stream().mapToInt(Trace.Entry::cores).max().orElse(1);
        double fitting = Math.min(
                Trace.MAX_CORES, busyCores(trace.entries()) / setup.load().orElse(1.0));
        return Math.max(
                widest,
                setup.load().isEmpty() && trace.cores().isPresent()
                        ? trace.cores().getAsInt()
                        : (int) Math.round(fitting));
    }

    private static double busyCores(List<Trace.Entry> entries) {
        return entries.stream()
                        .mapToDouble(entry -> entry.runSeconds() * entry.cores())
                        .sum()
                / span(entries);
    }

    private static double span(List<Trace.Entry> entries) {
        double span =
                entries.get(entries.size() - 1).submitSeconds() - entries.get(0).submitSeconds();
        return span > 0
                ? span
                : entries.stream().mapToDouble(Trace.Entry::runSeconds).max().orElseThrow();
    }

    double load() {
        return jobs.stream().mapToDouble(Job::work).sum() / cores / span;
    }

    /** Each user's jobs, in the order of the users. */
    List<List<Job>> byUser() {
        return List.copyOf(jobs.stream()
                .collect(Collectors.groupingBy(Job::user, TreeMap::new, Collectors.toList()))
                .values());
    }
}
