package tycoon.market.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One job, as the scheduler sees it.
 *
 * @param id higher for a job that came later
 * @param waiting how many more of its tasks could start now
 * @param tasks those that have started and not ended
 * @param started whether any of its tasks has ever started
 * @param starvedSince what the last {@link Decision} for it said
 */
public record Demand(
        long id,
        Terms terms,
        Shape shape,
        int waiting,
        List<Task> tasks,
        boolean started,
        Optional<Instant> starvedSince) {
    /**
     * What its owner has asked for.
     *
     * @param minimum in slots
     */
    public record Terms(Optional<String> pool, double weight, int minimum, Instant deadline) {}

    /**
     * What each of its tasks takes.
     *
     * @param time absent until it is known
     */
    public record Shape(int slots, long memoryBytes, Optional<Duration> time) {}

    /**
     * A task that has started.
     *
     * @param ranFor without the time that it was suspended
     */
    public record Task(long id, Instant started, Duration ranFor, boolean suspended, int suspensions) {}

    int running() {
        return (int) tasks.stream().filter(task -> !task.suspended()).count();
    }

    /** How many tasks it would run if it could. */
    int wanted() {
        return waiting + tasks.size();
    }

    double wantedSlots() {
        return (double) wanted() * shape.slots();
    }

    /** Absent if tasks' time is not known, or this one has outlasted it. */
    Optional<Duration> remaining(Task task) {
        return shape.time().map(time -> time.minus(task.ranFor())).filter(left -> !left.isNegative());
    }
}
