package tycoon.market.queue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How a queue treats its jobs. Its slots are shared fairly among its pools, and then within each by the pool's order.
 *
 * @param order that of the jobs that are in no pool, which together count as a pool of weight 1
 * @param maxRunning the most jobs that have started and not ended
 */
public record Rules(Ordering order, int maxRunning, List<Pool> pools, Preemption preemption) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /**
     * A part of a queue.
     *
     * @param minimum in slots
     */
    public record Pool(String name, Ordering order, double weight, int minimum, int maxRunning) {}

    /**
     * When tasks make way for others.
     *
     * @param minimumTimeout how long a job may stay under its minimum
     * @param fairTimeout how long it may stay under half its share
     * @param maxSuspensions how often one task may be suspended
     * @param maxFrozenBytes the memory that suspended tasks may hold together. Past it, tasks are killed instead.
     */
    public record Preemption(Duration minimumTimeout, Duration fairTimeout, int maxSuspensions, long maxFrozenBytes) {
        public static final Preemption USUAL =
                new Preemption(Duration.ofSeconds(5), Duration.ofSeconds(30), 5, 8L << 30);
    }

    public static Rules of(Ordering order) {
        return new Rules(order, UNLIMITED, List.of(), Preemption.USUAL);
    }

    /** A job's pool. One that names none, or one that has been removed, is in the queue's own. */
    Pool poolOf(Demand job) {
        return pools.stream()
                .filter(pool -> job.terms().pool().equals(Optional.of(pool.name())))
                .findFirst()
                .orElseGet(() -> new Pool("", order, 1, 0, UNLIMITED));
    }
}
