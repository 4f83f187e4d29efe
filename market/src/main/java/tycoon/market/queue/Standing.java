package tycoon.market.queue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One job in the course of one plan. */
final class Standing {
    private static final double ROUNDING = 1e-6;

    final Demand job;
    final Rules.Pool pool;
    final List<Long> suspend = new ArrayList<>();
    final List<Long> kill = new ArrayList<>();

    boolean admitted;

    /** Its share, in slots. */
    double share;

    /** The slots that its own minimum, or its pool's, assure it of. */
    double assured;

    int running;

    Standing(Demand job, Rules.Pool pool) {
        this.job = job;
        this.pool = pool;
        this.running = job.running();
    }

    int width() {
        return job.shape().slots();
    }

    /** The whole tasks that fit in its share. */
    int due() {
        return (int) (share / width() + ROUNDING);
    }

    double excess() {
        return running * width() - share;
    }

    boolean isUnderMinimum() {
        return running < Math.min(due(), (int) (assured / width() + ROUNDING));
    }

    boolean isStarved() {
        return isUnderMinimum() || (running < due() && running * width() < share / 2);
    }

    /** Those that run, and that this plan has left running. */
    Stream<Demand.Task> active() {
        return job.tasks().stream()
                .filter(task -> !task.suspended() && !suspend.contains(task.id()) && !kill.contains(task.id()));
    }

    /** Suspended tasks go on before new ones start, the longest begun first. */
    Decision decision(boolean allServed, Instant now) {
        List<Long> resume = job.tasks().stream()
                .filter(Demand.Task::suspended)
                .sorted(Comparator.comparing(Demand.Task::started))
                .limit(Math.max(0, running - active().count()))
                .map(Demand.Task::id)
                .toList();
        return new Decision(
                job.id(),
                running,
                allServed ? running : Math.min(running, due()),
                List.copyOf(suspend),
                resume,
                List.copyOf(kill),
                admitted,
                isStarved() ? Optional.of(job.starvedSince().orElse(now)) : Optional.empty());
    }
}
