package tycoon.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import tycoon.protocol.Durations;
import tycoon.protocol.broker.JobStatus;

/** A job in a phrase or a sentence. */
final class JobText {
    private JobText() {}

    static String word(Enum<?> state) {
        return state.name().toLowerCase(Locale.ROOT);
    }

    static int ended(JobStatus job) {
        return job.tasks().done() + job.tasks().failed();
    }

    static String progress(JobStatus job, Instant now) {
        JobStatus.Counts tasks = job.tasks();
        return tasks.done() + "/" + tasks.total() + " done"
                + (tasks.failed() > 0 ? ", " + tasks.failed() + " failed" : "")
                + ", " + doing(job)
                + ", " + Figures.credits(job.spent()) + " spent"
                + timeLeft(job, now).map(time -> ", " + time + " left").orElse("");
    }

    private static String doing(JobStatus job) {
        if (job.state() != JobStatus.State.RUNNING) {
            return word(job.state());
        }
        return job.tasks().running() == 0 ? "starting tasks" : job.tasks().running() + " running";
    }

    /** Absent once the estimate has run out, since it is then known to be wrong. */
    static Optional<String> timeLeft(JobStatus job, Instant now) {
        return job.expectedFinish()
                .filter(finish -> !job.state().isOver() && finish.isAfter(now.plusSeconds(1)))
                .map(finish -> Durations.format(Duration.between(now, finish)));
    }

    /** Why the job is not running, if it is paused or waits for a reason. */
    static Optional<String> hindrance(JobStatus job) {
        if (job.state() == JobStatus.State.PAUSED) {
            return Optional.of("Job " + job.id() + " is paused: " + job.reason().orElse("it is out of money") + ". "
                    + job.pausedUntil()
                            .map(time -> "It fails at " + Figures.time(time) + " UTC unless you add")
                            .orElse("Add")
                    + " credits with 'tycoon "
                    + job.queue().map(queue -> "queue fund " + queue).orElse("boost " + job.id()) + " N'.");
        }
        return job.reason()
                .filter(reason -> job.state() == JobStatus.State.WAITING)
                .map(reason -> "Job " + job.id() + " waits: " + reason + ".");
    }

    /** How a job that is over ended, and where its money went. */
    static String ending(JobStatus job) {
        String how = switch (job.state()) {
            case DONE -> " is done";
            case CANCELLED -> " was cancelled";
            default -> " failed" + job.reason().map(reason -> ": " + reason).orElse("");
        };
        return "Job " + job.id() + how + ". It spent " + Figures.amount(job.spent())
                + job.queue()
                        .map(queue -> " from the queue " + queue + ".")
                        .orElse(", and " + job.refunded() + " went back.");
    }
}
