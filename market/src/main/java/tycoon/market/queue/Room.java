package tycoon.market.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The free slots in the course of one plan, and the ways to make more. */
final class Room {
    /** A task with no more than this part of its time left is never killed. */
    private static final int NEARLY_DONE_PARTS = 10;

    private record Victim(Standing owner, Demand.Task task) {
        Optional<Duration> remaining() {
            return owner.job.remaining(task);
        }

        boolean isNearlyDone() {
            return owner.job
                    .shape()
                    .time()
                    .filter(time -> time.minus(task.ranFor()).compareTo(time.dividedBy(NEARLY_DONE_PARTS)) <= 0)
                    .isPresent();
        }
    }

    private static final Comparator<Victim> NEWEST_FIRST = Comparator.<Victim, Instant>comparing(
                    victim -> victim.task().started())
            .thenComparingLong(victim -> victim.task().id())
            .reversed();

    private final Rules.Preemption rules;
    private final List<Standing> jobs;
    private final Instant now;
    private long free;
    private long frozenBytes;

    Room(Rules.Preemption rules, int slots, List<Standing> jobs, Instant now) {
        this.rules = rules;
        this.jobs = jobs;
        this.now = now;
        this.free = slots
                - jobs.stream()
                        .mapToLong(job -> (long) job.running * job.width())
                        .sum();
        this.frozenBytes = jobs.stream()
                .mapToLong(job ->
                        (job.job.tasks().size() - job.running) * job.job.shape().memoryBytes())
                .sum();
    }

    /** Lets a job run up to so many tasks, as far as it wants and there is room, and returns how many more that is. */
    int give(Standing job, int tasks) {
        // One that has just made way does not start another in its place.
        int wanted = job.suspend.isEmpty() && job.kill.isEmpty() ? Math.min(tasks, job.job.wanted()) : 0;
        int more = (int) Math.max(0, Math.min(wanted - job.running, free / job.width()));
        job.running += more;
        free -= (long) more * job.width();
        return more;
    }

    /** Takes slots from those who have more than their share, until a job has its own or none can be taken. */
    void clearFor(Standing job) {
        boolean took = true;
        while (took && job.running < job.due() && canMakeRoomFor(job)) {
            took = suspendOne() || killOne();
            give(job, job.due());
        }
    }

    /** Nothing is stopped for a wide task that would not fit even then. */
    private boolean canMakeRoomFor(Standing job) {
        return free
                        + jobs.stream()
                                .mapToLong(other -> Math.max(
                                                0,
                                                Math.min(
                                                        other.running - other.due(),
                                                        other.active()
                                                                .filter(this::maySuspend)
                                                                .count()))
                                        * other.width())
                                .sum()
                >= job.width();
    }

    /**
     * A task that is close to done is taken first: it has least to do afterwards, so the job's end moves least. Where that is not
     * known, it is the newest.
     */
    private boolean suspendOne() {
        Comparator<Victim> owners = Comparator.<Victim, Instant>comparing(victim -> urgency(victim.owner()))
                .thenComparingDouble(victim -> victim.owner().excess())
                .thenComparingLong(victim -> victim.owner().job.id())
                .reversed();
        Optional<Victim> chosen = victims()
                .filter(victim -> frozenBytes + victim.owner().job.shape().memoryBytes() <= rules.maxFrozenBytes())
                .min(owners.thenComparing(victim ->
                                victim.remaining().map(Duration::toMillis).orElse(Long.MAX_VALUE))
                        .thenComparing(NEWEST_FIRST));
        chosen.ifPresent(victim -> {
            victim.owner().suspend.add(victim.task().id());
            frozenBytes += victim.owner().job.shape().memoryBytes();
            vacate(victim);
        });
        return chosen.isPresent();
    }

    private Instant urgency(Standing job) {
        Instant deadline = job.job.terms().deadline();
        return job.pool.order() == Ordering.DEADLINE && deadline.isAfter(now) ? deadline : Instant.MAX;
    }

    /** Reached only when suspended tasks hold all the memory that they may. */
    private boolean killOne() {
        Optional<Victim> chosen =
                victims().filter(victim -> !victim.isNearlyDone()).min(NEWEST_FIRST);
        chosen.ifPresent(victim -> {
            victim.owner().kill.add(victim.task().id());
            vacate(victim);
        });
        return chosen.isPresent();
    }

    private Stream<Victim> victims() {
        return jobs.stream()
                .filter(job -> job.running > job.due())
                .flatMap(job -> job.active().filter(this::maySuspend).map(task -> new Victim(job, task)));
    }

    private boolean maySuspend(Demand.Task task) {
        return task.suspensions() < rules.maxSuspensions();
    }

    private void vacate(Victim victim) {
        victim.owner().running--;
        free += victim.owner().width();
    }
}
