package tycoon.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.Job;
import tycoon.agent.Jobs;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;

@Command(
        description =
                "Ends jobs and refunds what they have not spent, to whoever paid. What their tasks had finished can"
                        + " still be fetched.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon cancel 7 8")
final class CancelCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Context context;

    @Parameters(arity = "1..*", paramLabel = "ID", description = Help.JOB)
    private List<JobId> ids;

    @Mixin
    private BrokerOption broker;

    private int status = Program.SUCCESS;

    CancelCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Jobs jobs = broker.jobs();
        List<Job> cancelled = new ArrayList<>();
        for (JobId id : new LinkedHashSet<>(ids)) {
            attempt(id, () -> {
                Job job = jobs.find(id);
                if (!job.status().state().isOver()) {
                    job.cancel();
                }
                cancelled.add(job);
            });
        }
        Instant limit = context.clock().instant().plus(PATIENCE);
        for (Job job : cancelled) {
            attempt(job.id(), () -> report(job.awaitUntil(limit)));
        }
        return status;
    }

    private void report(JobStatus job) {
        String sentence = job.state().isOver()
                ? JobText.ending(job)
                : "Job " + job.id() + " is ending. 'tycoon jobs " + job.id() + "' shows when its refund has gone back.";
        context.terminal().result(Printable.of(sentence, Integer.MAX_VALUE));
    }

    private void attempt(JobId id, Runnable step) {
        try {
            step.run();
        } catch (Failure e) {
            context.terminal().problem(ids.size() > 1 ? "job " + id + ": " : "", e.problem());
            status = Program.FAILURE;
        }
    }
}
