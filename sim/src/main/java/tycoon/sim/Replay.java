package tycoon.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One workload under one discipline, from event to event. Under each of them alike, an owner withdraws a job once it could not
 * finish before it is worthless. Otherwise an overloaded queue would serve only jobs that nobody wants any more.
 */
final class Replay {
    /** Events closer than this many seconds are at the same time. It is well above the rounding of any time of a log. */
    static final double INSTANT = 1e-4;

    private final List<Run> runs;
    private final List<Supply> supplies;
    private final Discipline discipline;
    private final List<Run> live = new ArrayList<>();
    private int arrived;
    private double now;

    private Replay(Workload workload, Discipline discipline) {
        this.runs = workload.jobs().stream().map(Run::new).toList();
        this.supplies =
                Stream.generate(Supply::new).limit(workload.users().size()).toList();
        this.discipline = discipline;
    }

    static Outcome of(Workload workload, Discipline discipline) {
        Replay replay = new Replay(workload, discipline);
        while (true) {
            replay.admit();
            double seconds = Math.min(discipline.decide(replay.now), replay.untilNextEvent());
            if (replay.live.isEmpty() && replay.arrived == replay.runs.size()) {
                return new Outcome(replay.runs, replay.supplies, replay.now);
            }
            replay.advance(seconds);
        }
    }

    private void admit() {
        while (arrived < runs.size() && runs.get(arrived).job.submit() <= now + INSTANT) {
            Run run = runs.get(arrived++);
            live.add(run);
            discipline.arrive(run);
        }
    }

    /** Also notes who runs until then. */
    private double untilNextEvent() {
        double seconds = arrived < runs.size() ? runs.get(arrived).job.submit() - now : Double.POSITIVE_INFINITY;
        double[] used = new double[supplies.size()];
        for (Run run : live) {
            if (run.speed > 0) {
                run.start = Math.min(run.start, now);
                used[run.job.user()] += run.speed * run.job.cores();
                seconds = Math.min(seconds, run.left / run.speed);
            }
            if (run.speed < 1) {
                seconds = Math.min(seconds, Math.max(0, slack(run)) / (1 - run.speed));
            }
        }
        for (int user = 0; user < used.length; user++) {
            supplies.get(user).set(now, used[user]);
        }
        return seconds;
    }

    private double slack(Run run) {
        return run.job.expiry() - now - run.left;
    }

    private void advance(double seconds) {
        discipline.elapse(seconds);
        now += seconds;
        live.removeIf(run -> {
            run.left -= run.speed * seconds;
            run.finished = run.speed > 0 && run.left <= INSTANT;
            if (!run.finished && slack(run) > INSTANT) {
                return false;
            }
            run.end = now;
            discipline.leave(run);

            return true;
        });
    }
}
