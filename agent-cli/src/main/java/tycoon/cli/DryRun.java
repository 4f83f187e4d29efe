package tycoon.cli;

import java.util.List;
import java.util.Optional;
import tycoon.agent.Jobs;
import tycoon.cli.jobfile.JobDescription;
import tycoon.market.Credits;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.QueueApi;

/** A job as {@code --dry-run} prints it. */
record DryRun(
        JobSpec job,
        List<Input> inputs,
        long inputBytes,
        long deadlineSeconds,
        Optional<Credits> budget,
        Optional<QueueApi.Placement> queue,
        Optional<Guarantee> guarantee) {
    /** A file or directory here, and its path in the job's folder. */
    record Input(String source, String path) {}

    /** Checks the inputs as a submission would. */
    static DryRun of(JobDescription job, Optional<Credits> budget, Jobs jobs) {
        return new DryRun(
                job.job(),
                job.inputs().stream()
                        .map(input -> new Input(input.source().toString(), input.path()))
                        .toList(),
                jobs.check(job.inputs()),
                job.deadlineOrUsual().toSeconds(),
                budget.filter(amount -> job.queue().isEmpty()),
                job.queue(),
                job.guarantee());
    }
}
