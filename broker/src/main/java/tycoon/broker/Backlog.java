package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.broker.TaskStatus;

/**
 * The tasks that no VM has, and the count of those that have a result.
 *
 * @param fresh how many tasks, in order of index, have been given out
 * @param again those that must run again, which go first
 * @param typical a moving average of how long a task takes to succeed
 * @param storedBytes the size of the results
 */
record Backlog(
        int fresh,
        List<Task> again,
        long lastAttempt,
        int done,
        int failed,
        int cancelled,
        Optional<Duration> typical,
        long storedBytes,
        Optional<JobStatus.Preemption> preemption) {
    static final Backlog NEW = new Backlog(0, List.of(), 0, 0, 0, 0, Optional.empty(), 0, Optional.empty());

    /** The average follows about this many of the latest tasks. */
    private static final int MEMORY = 20;

    /**
     * A task, and its runs so far.
     *
     * @param losses how often it vanished while it ran
     */
    record Task(int index, int failures, int losses) {}

    /** Some tasks, and the backlog without them. */
    record Taken(List<Task> tasks, Backlog rest) {}

    int results() {
        return done + failed + cancelled;
    }

    int waiting(int released) {
        return released - fresh + again.size();
    }

    Taken take(TaskArray array, int released, int most) {
        int repeated = Math.min(most, again.size());
        int reached = Math.min(released, fresh + most - repeated);
        List<Task> tasks = Stream.concat(
                        again.stream().limit(repeated),
                        IntStream.range(fresh, reached).mapToObj(place -> new Task(array.indexAt(place), 0, 0)))
                .toList();
        return new Taken(
                tasks,
                new Backlog(
                        reached,
                        List.copyOf(again.subList(repeated, again.size())),
                        lastAttempt,
                        done,
                        failed,
                        cancelled,
                        typical,
                        storedBytes,
                        preemption));
    }

    Backlog attempting(int count) {
        return new Backlog(
                fresh, again, lastAttempt + count, done, failed, cancelled, typical, storedBytes, preemption);
    }

    Backlog returning(List<Task> tasks) {
        return new Backlog(
                fresh,
                Stream.concat(again.stream(), tasks.stream()).toList(),
                lastAttempt,
                done,
                failed,
                cancelled,
                typical,
                storedBytes,
                preemption);
    }

    Backlog counting(TaskStatus.State state, Duration ranFor, long bytes) {
        boolean succeeded = state == TaskStatus.State.DONE;
        Optional<Duration> average = succeeded
                ? Optional.of(typical.map(old -> old.plus(ranFor.minus(old).dividedBy(Math.min(done + 1, MEMORY))))
                        .orElse(ranFor))
                : typical;
        return new Backlog(
                fresh,
                again,
                lastAttempt,
                done + (succeeded ? 1 : 0),
                failed + (state == TaskStatus.State.FAILED ? 1 : 0),
                cancelled + (state == TaskStatus.State.CANCELLED ? 1 : 0),
                average,
                storedBytes + bytes,
                preemption);
    }

    Backlog preempted(int suspended, int killed, Duration lost) {
        JobStatus.Preemption before = preemption.orElse(new JobStatus.Preemption(0, 0, Duration.ZERO));
        return new Backlog(
                fresh,
                again,
                lastAttempt,
                done,
                failed,
                cancelled,
                typical,
                storedBytes,
                Optional.of(new JobStatus.Preemption(
                        before.suspended() + suspended,
                        before.killed() + killed,
                        before.workLost().plus(lost))));
    }

    /** One stage's tasks say nothing of how long the next one's take. */
    Backlog forgettingTimes() {
        return new Backlog(
                fresh, again, lastAttempt, done, failed, cancelled, Optional.empty(), storedBytes, preemption);
    }
}
