package tycoon.dashboard;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import tycoon.protocol.Problem;

/**
 * What was last heard from a source.
 *
 * @param value absent until it has answered once
 * @param stale whether the value is older than it should be
 * @param problem why the last try failed
 */
record Reading<T>(Optional<T> value, Duration age, boolean stale, Optional<Problem> problem) {
    <R> Reading<R> map(Function<T, R> change) {
        return new Reading<>(value.map(change), age, stale, problem);
    }
}
