package tycoon.sim;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How one scheduler did. Parts are fractions of 1. Waits and slowdowns are those of the jobs that finished.
 *
 * @param finished the part of the jobs that was not withdrawn
 * @param meanWaitSeconds until a job first ran
 * @param meanSlowdown the time from submission to the end over the run time, which counts as 10 s or more
 * @param utilisation while jobs were being submitted
 * @param workKilled the part of the work done that was lost when tasks were killed for their memory
 * @param workWithdrawn the part that went into jobs that were withdrawn in the end
 */
public record Score(
        Contender scheduler,
        double value,
        double valueOfBound,
        double deadlinesMet,
        double urgentDeadlinesMet,
        double finished,
        double meanWaitSeconds,
        double p95WaitSeconds,
        double meanSlowdown,
        double p95Slowdown,
        double utilisation,
        double meanEnvyFreeness,
        double leastEnvyFreeness,
        double workKilled,
        double workWithdrawn) {
    private static final double SHORTEST_SECONDS = 10;

    static Score of(Contender scheduler, Workload workload, Outcome outcome, double bound, double[] envyFreeness) {
        List<Run> runs = outcome.runs();
        double[] waits = ofFinished(outcome, run -> Math.max(0, run.start - run.job.submit()));
        double[] slowdowns = slowdowns(outcome);
        double work = outcome.workUntil(outcome.end());
        return new Score(
                scheduler,
                outcome.value(),
                outcome.value() / bound,
                part(runs.stream(), Run::metDeadline),
                part(runs.stream().filter(run -> run.job.urgent()), Run::metDeadline),
                part(runs.stream(), run -> run.finished),
                Arrays.stream(waits).average().orElse(0),
                quantile(waits, 0.95),
                Arrays.stream(slowdowns).average().orElse(0),
                quantile(slowdowns, 0.95),
                outcome.workUntil(workload.span()) / workload.span() / workload.cores(),
                Arrays.stream(envyFreeness).average().orElse(1),
                Arrays.stream(envyFreeness).min().orElse(1),
                runs.stream().mapToDouble(run -> run.killedWork).sum() / work,
                runs.stream().mapToDouble(Run::withdrawnWork).sum() / work);
    }

    /** In rising order. */
    static double[] slowdowns(Outcome outcome) {
        return ofFinished(
                outcome,
                run -> Math.max(1, (run.end - run.job.submit()) / Math.max(SHORTEST_SECONDS, run.job.runSeconds())));
    }

    private static double[] ofFinished(Outcome outcome, ToDoubleFunction<Run> measure) {
        return outcome.runs().stream()
                .filter(run -> run.finished)
                .mapToDouble(measure)
                .sorted()
                .toArray();
    }

    /** By nearest rank. */
    static double quantile(double[] rising, double part) {
        return rising.length == 0 ? 0 : rising[Math.max(0, (int) Math.ceil(part * rising.length) - 1)];
    }

    private static double part(Stream<Run> runs, Predicate<Run> test) {
        return runs.mapToInt(run -> test.test(run) ? 1 : 0).average().orElse(1);
    }
}
