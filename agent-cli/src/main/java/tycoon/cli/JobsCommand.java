package tycoon.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Job;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

@Command(
        description = "Lists your jobs, newest first, and why any of them waits. With an id, it also shows the job's"
                + " hosts, its failed tasks and its last events. Times are in UTC.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon jobs", "  tycoon jobs 7 --tasks", "  tycoon jobs 7 --wait && tycoon fetch 7 results"})
final class JobsCommand implements Callable<Integer> {
    private static final int USUAL_LIMIT = 30;
    private static final int EVENTS = 8;

    private final Context context;

    @Parameters(arity = "0..1", paramLabel = "ID", description = Help.JOB)
    private Optional<JobId> id = Optional.empty();

    @Option(names = "--tasks", description = "List each task of the job instead.")
    private boolean tasks;

    @Option(names = "--wait", description = "Wait for the job to end first, and exit as 'submit --wait' does.")
    private boolean wait;

    @Option(names = "--all", description = "List everyone's jobs, which only an admin may.")
    private boolean all;

    @Option(names = "--limit", paramLabel = "N", description = "How many jobs (default: 30, or all with --json).")
    private Optional<Integer> limit = Optional.empty();

    @Mixin
    private BrokerOption broker;

    @Mixin
    private JsonOption json;

    JobsCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        if (limit.orElse(1) < 1) {
            throw new BadUsage("--limit is 1 or more");
        } else if (id.isPresent()) {
            return show(broker.jobs().find(id.get()));
        } else if (tasks || wait) {
            throw new BadUsage((tasks ? "--tasks" : "--wait") + " needs a job's id");
        }
        int most = limit.orElse(json.isChosen() ? Integer.MAX_VALUE : USUAL_LIMIT);
        List<JobStatus> jobs = broker.jobs().list(most, all);
        json.print(
                context.terminal(),
                jobs,
                jobs.isEmpty() ? "" : JobSheet.list(jobs, all, context.clock().instant()));
        if (jobs.isEmpty() && !json.isChosen()) {
            context.terminal().notice("There are no jobs. 'tycoon submit' starts one.");
        } else if (jobs.size() == most && limit.isEmpty()) {
            context.terminal().notice("For older jobs, raise --limit.");
        }
        return Program.SUCCESS;
    }

    private int show(Job job) {
        int status = wait ? JobWaiter.await(context, job) : Program.SUCCESS;
        if (tasks) {
            List<TaskStatus> each = job.tasks(BrokerApi.TaskSelection.ALL, Integer.MAX_VALUE);
            json.print(context.terminal(), each, JobSheet.tasks(each));
        } else if (json.isChosen()) {
            context.terminal().json(List.of(job.status()));
        } else {
            context.terminal()
                    .result(JobSheet.one(
                            job.status(),
                            job.tasks(BrokerApi.TaskSelection.FAILED, JobSheet.MAX_ROWS),
                            job.lastEvents(EVENTS),
                            context.clock().instant()));
        }
        return status;
    }
}
