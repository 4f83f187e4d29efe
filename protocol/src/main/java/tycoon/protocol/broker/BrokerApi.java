package tycoon.protocol.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Bytes;

/** The broker's operations and their messages. A job answers only to whoever submitted it, and to admins. */
public final class BrokerApi {
    /** Those who may have jobs. */
    private static final Set<Role> OWNERS = Set.of(Role.ADMIN, Role.USER, Role.GUEST);

    public static final Operation<Submission, JobStatus> SUBMIT =
            operation("/v1/jobs/submit", Submission.class, JobStatus.class);
    public static final Operation<JobQuery, Jobs> LIST = operation("/v1/jobs/list", JobQuery.class, Jobs.class);
    public static final Operation<JobRef, JobStatus> STATUS =
            operation("/v1/jobs/status", JobRef.class, JobStatus.class);
    public static final Operation<JobRef, JobSpec> SPEC = operation("/v1/jobs/spec", JobRef.class, JobSpec.class);
    public static final Operation<TaskQuery, Tasks> TASKS = operation("/v1/jobs/tasks", TaskQuery.class, Tasks.class);
    public static final Operation<JobEventQuery, JobEvents> EVENTS =
            operation("/v1/jobs/events", JobEventQuery.class, JobEvents.class);
    public static final Operation<LogQuery, Logs> LOGS = operation("/v1/jobs/logs", LogQuery.class, Logs.class);
    public static final Operation<Boost, JobStatus> BOOST = operation("/v1/jobs/boost", Boost.class, JobStatus.class);
    public static final Operation<JobRef, JobStatus> CANCEL =
            operation("/v1/jobs/cancel", JobRef.class, JobStatus.class);
    public static final Operation<UnusedToken, Empty> RETURN_TOKEN =
            operation("/v1/tokens/return", UnusedToken.class, Empty.class);

    /** A PUT whose body is a tar archive of the job's folder. The job starts when it has all arrived. */
    public static final Operation<JobRef, JobStatus> UPLOAD =
            operation("/v1/jobs/inputs", JobRef.class, JobStatus.class);

    /**
     * A GET whose answer is a tar archive. In order of index, each task that has run or is running has {@code
     * INDEX/stdout} and {@code INDEX/stderr} unless they are empty, and its outputs under {@code INDEX/files/}.
     */
    public static final Operation<JobRef, Empty> DOWNLOAD = operation("/v1/jobs/outputs", JobRef.class, Empty.class);

    /** The most bytes of logs in one answer. */
    public static final int MAX_LOG_BYTES = 1 << 20;

    private BrokerApi() {}

    private static <Q, A> Operation<Q, A> operation(String path, Class<Q> request, Class<A> answer) {
        return new Operation<>(path, request, answer, OWNERS);
    }

    /** Returns the time if a budget may be spread over it. */
    public static Duration requireDeadline(Duration deadline) {
        if (deadline.toSeconds() < 1 || deadline.toDays() > 365) {
            throw new IllegalArgumentException("a deadline is from 1 second to 365 days away");
        }
        return deadline;
    }

    /**
     * A job and its budget.
     *
     * @param deadline the time that the budget is spread over, from when the inputs have arrived
     * @param hasInputs whether the job waits for an {@link #UPLOAD}
     * @param queue pays in place of a token
     */
    public record Submission(
            Optional<Token> token,
            JobSpec job,
            Duration deadline,
            boolean hasInputs,
            Optional<QueueApi.Placement> queue,
            Optional<Guarantee> guarantee) {
        public static final Duration DEFAULT_DEADLINE = Duration.ofHours(1);

        public Submission {
            requireDeadline(deadline);
            if (token.isPresent() == queue.isPresent()) {
                throw new IllegalArgumentException("a job is paid for by either a token or a queue");
            }
            guarantee.ifPresent(asked -> requireGuaranteeable(job, queue.isPresent()));
        }

        public Submission(Token token, JobSpec job, Duration deadline, boolean hasInputs) {
            this(Optional.of(token), job, deadline, hasInputs, Optional.empty(), Optional.empty());
        }

        public static void requireGuaranteeable(JobSpec job, boolean queued) {
            if (queued || job.stages().isPresent()) {
                throw new IllegalArgumentException("a guarantee is for a job of one stage with a budget of its own");
            } else if (job.faultsOrUsual().timeLimit().isEmpty()) {
                throw new IllegalArgumentException(
                        "a guarantee needs to know how long a task takes: give a time limit");
            }
        }
    }

    /** Names a job. */
    public record JobRef(JobId job) {}

    /**
     * Asks for the sender's jobs that are numbered below {@code before}.
     *
     * @param everyones those of all owners, which only an admin may ask for
     */
    public record JobQuery(Optional<JobId> before, int limit, boolean everyones) {
        public JobQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "jobs");
        }
    }

    /** Jobs, newest first, each without its hosts. */
    public record Jobs(List<JobStatus> jobs) {}

    /** Which of a job's tasks to list. */
    public enum TaskSelection {
        ALL,
        RUNNING,
        FAILED,
        /** Those with a result, in order of sequence and not of index. */
        ENDED
    }

    /** Asks for the tasks whose index, or for those that have ended whose sequence, is above {@code after}. */
    public record TaskQuery(JobId job, TaskSelection selection, Optional<Integer> after, int limit) {
        public TaskQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "tasks");
        }
    }

    /** Some tasks. A page that is not full is the last. */
    public record Tasks(List<TaskStatus> tasks) {}

    /** Asks for a job's events numbered above {@code after}. */
    public record JobEventQuery(JobId job, long after, int limit) {
        public JobEventQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "events");
        }
    }

    /** Events, oldest first. */
    public record JobEvents(List<JobEvent> events) {}

    /**
     * A place in a task's two logs.
     *
     * @param task absent for the set-up step, in the VM where it last failed or else last ended
     * @param attempt the run that the offsets are in; if another has taken its place, they count as 0
     */
    public record LogPlace(Optional<Integer> task, Optional<Long> attempt, long stdoutOffset, long stderrOffset) {
        public LogPlace {
            if (stdoutOffset < 0 || stderrOffset < 0) {
                throw new IllegalArgumentException("an offset cannot be negative");
            }
        }

        public static LogPlace startOf(Optional<Integer> task) {
            return new LogPlace(task, Optional.empty(), 0, 0);
        }
    }

    /** Asks for what follows some places. */
    public record LogQuery(JobId job, List<LogPlace> places) {
        public LogQuery {
            Limits.requireCount(places.size(), Limits.MAX_ITEMS, "logs");
        }
    }

    /**
     * What follows one place, which is nothing for a task that has not started or whose VM does not answer.
     *
     * @param next where to go on from
     * @param complete whether the task has its result and nothing of its logs is left
     */
    public record LogChunk(Bytes stdout, Bytes stderr, LogPlace next, boolean complete) {}

    /** A chunk for each place, in order, ending early with the one that reaches {@link #MAX_LOG_BYTES}. */
    public record Logs(List<LogChunk> chunks) {}

    /**
     * Adds to a job's budget. All that is unspent is then spread over the time to the deadline.
     *
     * @param deadline a new one, from now; if absent it stays, or if it is under a tenth of its first length away, is as far off as it was at first
     */
    public record Boost(JobId job, Token token, Optional<Duration> deadline) {
        public Boost {
            deadline = deadline.map(BrokerApi::requireDeadline);
        }
    }

    /** Gives an unused token's credits back to its payer, who is the sender. From then on it cannot be spent. */
    public record UnusedToken(Receipt receipt) {}
}
