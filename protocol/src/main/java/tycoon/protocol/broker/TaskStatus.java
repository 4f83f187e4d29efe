package tycoon.protocol.broker;

import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.Name;

/**
 * One task.
 *
 * @param attempt names the run whose logs are read, and changes when the task starts again
 * @param failures how many runs of it have failed
 * @param exitStatus as a shell gives it, so 128 and more for a signal
 * @param reason why it failed, as a phrase
 * @param sequence its place, from 1, in the order that the job's tasks got their results
 */
public record TaskStatus(
        int index,
        State state,
        Optional<Name> host,
        Optional<Long> attempt,
        int failures,
        Optional<Integer> exitStatus,
        Optional<String> reason,
        Optional<Duration> ranFor,
        Optional<Integer> sequence) {
    /** Where a task stands. */
    public enum State {
        WAITING,
        RUNNING,
        /** It has made way for another job's, and goes on later. */
        SUSPENDED,
        DONE,
        FAILED,
        CANCELLED,
        /** A state from a later release. */
        UNKNOWN
    }
}
