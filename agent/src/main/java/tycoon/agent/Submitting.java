package tycoon.agent;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Token;
import tycoon.security.Digest;

/** One submission: the offer of a job, then its inputs. A job whose inputs cannot be sent is cancelled. */
final class Submitting implements Spending.Purchase<JobStatus> {
    private final JobOrder order;
    private final InputArchive inputs;
    private final BrokerLine line;
    private final Retries retries;
    private final Runnable accepted;
    private final Consumer<JobId> report;
    private final CompletableFuture<Void> interrupted;

    /**
     * Sends nothing yet.
     *
     * @param accepted run when the broker has the job
     * @param interrupted fails when the user gives up
     */
    Submitting(
            JobOrder order,
            InputArchive inputs,
            BrokerLine line,
            Retries retries,
            Runnable accepted,
            Consumer<JobId> report,
            CompletableFuture<Void> interrupted) {
        this.order = order;
        this.inputs = inputs;
        this.line = line;
        this.retries = retries;
        this.accepted = accepted;
        this.report = report;
        this.interrupted = interrupted;
    }

    @Override
    public Digest purpose() {
        return order.purpose();
    }

    @Override
    public String memo() {
        return "budget of a job";
    }

    @Override
    public JobStatus offer(BrokerClient broker, RequestId id, Token token) {
        return broker.submit(id, order.submission(Optional.of(token), Optional.empty()));
    }

    @Override
    public Optional<Problem> finish(JobStatus job) {
        accepted.run();
        if (!order.inputs().isEmpty()) {
            // A write to a socket cannot be interrupted, so it is left to a thread that can be abandoned.
            CompletableFuture<JobStatus> upload = CompletableFuture.supplyAsync(
                    () -> retries.briefly(() -> stage(job.id())),
                    task -> Parallel.daemon(task).start());
            try {
                Parallel.join(CompletableFuture.anyOf(interrupted, upload));
            } catch (Failure e) {
                return Optional.of(cancel(job.id(), e.problem()));
            }
            JobStatus staged = upload.join();
            if (endedUnstarted(staged)) {
                return Optional.of(new Problem(
                        ErrorCode.STALE,
                        "job " + job.id() + " ended before it began: "
                                + staged.reason().orElse("it was cancelled"),
                        "Its budget is refunded; submit it again."));
            }
        }
        report.accept(job.id());
        return Optional.empty();
    }

    private static boolean endedUnstarted(JobStatus job) {
        return (job.state().isOver() || job.state() == JobStatus.State.REFUNDING)
                && job.tasks().done() + job.tasks().failed() == 0;
    }

    /** Asks first, since an upload whose answer was lost has done its work. */
    private JobStatus stage(JobId job) {
        JobStatus status = line.call(broker -> broker.status(job));
        return status.state() == JobStatus.State.STAGING
                ? line.call(broker -> broker.upload(job, inputs::writeTo))
                : status;
    }

    private Problem cancel(JobId job, Problem why) {
        String cause = "the inputs of job " + job + " were not sent: " + why.cause();
        try {
            line.call(broker -> broker.cancel(job));
        } catch (Failure e) {
            throw new Failure(
                    why.code(),
                    cause,
                    "Type the same command again to go on without paying twice, or get the credits back with"
                            + " 'tycoon cancel " + job + "'.");
        }
        return new Problem(why.code(), cause, "The job is cancelled, which refunds it. " + why.remedy());
    }
}
