package tycoon.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.sim.trace.Trace;

/** Builds a small workload, job by job in the order of submission. */
final class Jobs {
    private static final double AMPLE_SECONDS = 1e8;

    private final int cores;
    private final List<Job> jobs = new ArrayList<>();

    Jobs(int cores) {
        this.cores = cores;
    }

    /** One that can wait. */
    Jobs add(int user, double submit, double runSeconds, int width) {
        return add(user, submit, runSeconds, width, 1, AMPLE_SECONDS);
    }

    Jobs add(int user, double submit, double runSeconds, int width, double worth, double allowed) {
        jobs.add(new Job(jobs.size(), user, submit, runSeconds, width, worth > 1, worth, submit + allowed));
        return this;
    }

    Workload workload() {
        int users = jobs.stream().mapToInt(Job::user).max().orElseThrow() + 1;
        return new Workload(
                jobs,
                IntStream.range(0, users).mapToObj(user -> "user" + user).toList(),
                cores,
                cores,
                jobs.get(jobs.size() - 1).submit(),
                1);
    }

    Outcome under(Contender contender) {
        return Replay.of(workload(), contender.discipline(workload()));
    }

    List<Long> starts(Contender contender) {
        return under(contender).runs().stream()
                .map(run -> Math.round(run.start))
                .toList();
    }

    List<Long> ends(Contender contender) {
        return under(contender).runs().stream().map(run -> Math.round(run.end)).toList();
    }

    /** A log of five users' jobs, of many widths and lengths. */
    static Trace random(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Trace.Entry> entries = Stream.generate(() -> new Trace.Entry(
                        "user" + random.nextInt(5),
                        random.nextInt(3600),
                        1 + random.nextInt(1 << random.nextInt(11)),
                        1 << random.nextInt(5)))
                .limit(count)
                .toList();
        return new Trace("random", entries, 0, OptionalInt.empty());
    }

    static Setup atLoad(double load, long seed) {
        return new Setup(Optional.empty(), Optional.of(load), Setup.USUAL_SPARE_MEMORY, seed, Setup.USUAL_URGENT_WORTH);
    }
}
