package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The attempts that a VM has been given, and the time that they could not run.
 *
 * @param finished how many tasks got their result there
 * @param frozenFor without the present freeze
 */
record Workload(List<Attempt> attempts, int finished, Duration frozenFor, Optional<Instant> frozenSince) {
    static final Workload NONE = new Workload(List.of(), 0, Duration.ZERO, Optional.empty());

    /**
     * One run of a task. It is stored before the VM hears of it.
     *
     * @param frozenBefore how long the VM had been frozen by then
     */
    record Attempt(
            long number, Backlog.Task task, Instant given, Duration frozenBefore, Optional<Suspension> suspension) {
        Attempt of(Backlog.Task counted) {
            return new Attempt(number, counted, given, frozenBefore, suspension);
        }

        boolean isSuspended() {
            return suspension.flatMap(Suspension::since).isPresent();
        }

        int suspensions() {
            return suspension.map(Suspension::times).orElse(0);
        }

        Duration suspendedFor(Instant now) {
            return suspension
                    .map(all -> all.before()
                            .plus(all.since()
                                    .filter(now::isAfter)
                                    .map(since -> Duration.between(since, now))
                                    .orElse(Duration.ZERO)))
                    .orElse(Duration.ZERO);
        }

        Attempt suspended(Instant now) {
            return with(new Suspension(suspensions() + 1, suspendedFor(now), Optional.of(now)));
        }

        Attempt resumed(Instant now) {
            return with(new Suspension(suspensions(), suspendedFor(now), Optional.empty()));
        }

        private Attempt with(Suspension all) {
            return new Attempt(number, task, given, frozenBefore, Optional.of(all));
        }

        int index() {
            return task.index();
        }
    }

    /** How often and how long an attempt has made way, and since when if it does now. */
    record Suspension(int times, Duration before, Optional<Instant> since) {}

    Optional<Attempt> attempt(long number) {
        return attempts.stream().filter(attempt -> attempt.number() == number).findFirst();
    }

    Duration frozenUntil(Instant now) {
        return frozenFor.plus(frozenSince
                .filter(now::isAfter)
                .map(since -> Duration.between(since, now))
                .orElse(Duration.ZERO));
    }

    /** How much of the time since an attempt started it was neither frozen nor suspended. */
    Duration unfrozen(Attempt attempt, Duration ranFor, Instant now) {
        return Collections.max(List.of(
                Duration.ZERO,
                ranFor.minus(attempt.suspendedFor(now)).minus(frozenUntil(now).minus(attempt.frozenBefore()))));
    }

    Workload withAttempts(Stream<Attempt> newAttempts) {
        return new Workload(newAttempts.toList(), finished, frozenFor, frozenSince);
    }

    Workload finishing() {
        return new Workload(attempts, finished + 1, frozenFor, frozenSince);
    }

    Workload frozen(boolean frozen, Instant now) {
        if (frozen == frozenSince.isPresent()) {
            return this;
        }
        return new Workload(attempts, finished, frozenUntil(now), frozen ? Optional.of(now) : Optional.empty());
    }
}
