package tycoon.sim;

import java.util.SplittableRandom;
import tycoon.sim.trace.Trace;

/** Gives jobs the values and deadlines that no log records. Every scheduler is judged by the same ones. */
final class Values {
    private static final double URGENT_PART = 0.2;

    /** Nobody minds a minute, so a shorter job is given as long as if it took one. */
    private static final double SHORTEST_SECONDS = 60;

    // The time allowed, in run times: from the least up to the most, evenly.
    private static final double URGENT_LEAST = 1.5;
    private static final double URGENT_MOST = 3;
    private static final double ORDINARY_LEAST = 3;
    private static final double ORDINARY_MOST = 12;

    private final SplittableRandom random;
    private final double urgentWorth;

    Values(long seed, double urgentWorth) {
        this.random = new SplittableRandom(seed);
        this.urgentWorth = urgentWorth;
    }

    /** The next job of a log. */
    Job next(int id, int user, double submit, Trace.Entry entry) {
        boolean urgent = random.nextDouble() < URGENT_PART;
        double least = urgent ? URGENT_LEAST : ORDINARY_LEAST;
        double most = urgent ? URGENT_MOST : ORDINARY_MOST;
        double allowed =
                (least + random.nextDouble() * (most - least)) * Math.max(SHORTEST_SECONDS, entry.runSeconds());
        return new Job(
                id,
                user,
                submit,
                entry.runSeconds(),
                entry.cores(),
                urgent,
                urgent ? urgentWorth : 1,
                submit + allowed);
    }
}
