package tycoon.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.sim.trace.Trace;

/** A log replayed under each {@link Contender}. */
public final class Simulation {
    private final Workload workload;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Report report;

    /** Runs the replays, and names each as it starts. */
    public Simulation(Trace trace, Setup setup, Consumer<Contender> starting) {
        this.workload = Workload.of(trace, setup);
        double bound = new Bound(workload.jobs()).given(Supply.constant(workload.cores()));
        Envy envy = new Envy(workload);
        List<Score> scores = new ArrayList<>();
        List<Credits> spent = new ArrayList<>();
        for (Contender contender : Contender.values()) {
            starting.accept(contender);
            Discipline discipline = contender.discipline(workload);
            Outcome outcome = Replay.of(workload, discipline);
            outcomes.add(outcome);
            scores.add(Score.of(contender, workload, outcome, bound, envy.freeness(outcome)));
            if (contender == Contender.MARKET && discipline instanceof Market market) {
                IntStream.range(0, workload.users().size())
                        .mapToObj(market::spent)
                        .forEach(spent::add);
            }
        }
        Score baseline = Stream.of(Contender.FIRST_COME, Contender.FAIR_SHARE)
                .map(contender -> scoreOf(contender, scores))
                .max(Comparator.comparingDouble(Score::value))
                .orElseThrow();
        this.report = new Report(
                Report.VERSION,
                trace.name(),
                workload.jobs().size(),
                trace.skipped(),
                trace.entries().size() - workload.jobs().size(),
                workload.cores(),
                setup.spareMemory(),
                workload.load(),
                workload.stretch(),
                new Report.SyntheticValues(
                        setup.seed(),
                        setup.urgentWorth(),
                        workload.jobs().stream().mapToDouble(Job::value).sum()),
                bound,
                baseline.scheduler(),
                scoreOf(Contender.MARKET, scores).value() / baseline.value(),
                List.copyOf(scores),
                users(workload, outcomes, spent));
    }

    private static Score scoreOf(Contender contender, List<Score> scores) {
        return scores.stream()
                .filter(score -> score.scheduler() == contender)
                .findFirst()
                .orElseThrow();
    }

    /** Whoever submitted most work comes first. */
    private static List<Report.User> users(Workload workload, List<Outcome> outcomes, List<Credits> spent) {
        return workload.byUser().stream()
                .map(jobs -> new Report.User(
                        workload.users().get(jobs.get(0).user()),
                        jobs.size(),
                        jobs.stream().mapToDouble(Job::work).sum() / Job.HOUR,
                        jobs.stream().mapToDouble(Job::value).sum(),
                        outcomes.stream()
                                .map(outcome -> jobs.stream()
                                        .mapToDouble(job ->
                                                outcome.runs().get(job.id()).value())
                                        .sum())
                                .toList(),
                        spent.get(jobs.get(0).user())))
                .sorted(Comparator.comparingDouble(Report.User::coreHours).reversed())
                .toList();
    }

    public Report report() {
        return report;
    }

    /** The report as one page with charts, which needs no other file. */
    public String html() {
        return HtmlReport.of(report, Charts.of(workload, outcomes));
    }
}
