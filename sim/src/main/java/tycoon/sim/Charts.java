package tycoon.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures behind the report's charts. */
final class Charts {
    private static final int POINTS = 200;

    private Charts() {}

    /** One chart, with a line for each scheduler. */
    public record Chart(String title, String across, String up, List<Double> x, List<Line> lines) {}

    /** One scheduler's figure at each x. */
    public record Line(String label, List<Double> y) {}

    /** The outcomes are in the order of the contenders. */
    static List<Chart> of(Workload workload, List<Outcome> outcomes) {
        double hours = outcomes.stream().mapToDouble(Outcome::end).max().orElseThrow() / Job.HOUR;
        double step = hours * Job.HOUR / POINTS;
        List<Double> times = points(point -> hours * point / POINTS);
        return List.of(
                new Chart(
                        "Value delivered",
                        "Hours",
                        "Synthetic value",
                        times,
                        lines(outcomes, outcome -> runningTotal(outcome, step, Run::value))),
                new Chart(
                        "Deadlines missed",
                        "Hours",
                        "Jobs",
                        times,
                        lines(outcomes, outcome -> runningTotal(outcome, step, run -> run.metDeadline() ? 0 : 1))),
                new Chart(
                        "Utilisation",
                        "Hours",
                        "Percent of the cores",
                        times,
                        lines(
                                outcomes,
                                outcome -> points(point -> {
                                    double end = Math.max(1, point) * step;
                                    return 100
                                            * (outcome.workUntil(end) - outcome.workUntil(end - step))
                                            / step
                                            / workload.cores();
                                }))),
                new Chart(
                        "Slowdown of finished jobs",
                        "Percentile",
                        "Slowdown",
                        points(point -> 99.0 * point / POINTS),
                        lines(outcomes, outcome -> {
                            double[] slowdowns = Score.slowdowns(outcome);
                            return points(point -> Score.quantile(slowdowns, 0.99 * point / POINTS));
                        })));
    }

    private static List<Double> runningTotal(Outcome outcome, double step, ToDoubleFunction<Run> measure) {
        double[] totals = new double[POINTS + 1];
        for (Run run : outcome.runs()) {
            totals[Math.min(POINTS, (int) Math.ceil(run.end / step))] += measure.applyAsDouble(run);
        }
        Arrays.parallelPrefix(totals, Double::sum);
        return points(point -> totals[point]);
    }

    private static List<Line> lines(List<Outcome> outcomes, Function<Outcome, List<Double>> figures) {
        Iterator<Outcome> each = outcomes.iterator();
        List<Line> lines = new ArrayList<>();
        for (Contender contender : Contender.values()) {
            lines.add(new Line(contender.label(), figures.apply(each.next())));
        }
        return lines;
    }

    private static List<Double> points(IntToDoubleFunction figure) {
        return IntStream.rangeClosed(0, POINTS).mapToDouble(figure).boxed().toList();
    }
}
