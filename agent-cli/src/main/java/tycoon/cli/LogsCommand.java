package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Job;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

@Command(
        description = "Prints what a job's tasks wrote, in order of index: their stdout on stdout, and their stderr on"
                + " stderr. A pipe or a file gets the bytes as they are; a terminal gets no control sequences.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon logs 7 > answers.txt", "  tycoon logs 7 --follow --label", "  tycoon logs 7 --task 12"})
final class LogsCommand implements Runnable {
    private final Context context;

    @Parameters(paramLabel = "ID", description = Help.JOB)
    private JobId id;

    @Option(names = "--task", paramLabel = "N", description = "Only the task with this index.")
    private Optional<Integer> task = Optional.empty();

    @Option(names = "--setup", description = "The set-up step's logs instead.")
    private boolean setup;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on, line by line as they come, until the job ends.")
    private boolean follow;

    @Option(names = "--label", description = "Start each line with its task's index.")
    private boolean label;

    @Mixin
    private BrokerOption broker;

    LogsCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (setup && task.isPresent()) {
            throw new BadUsage("give --task or --setup, not both");
        }
        Job job = broker.jobs().find(id);
        JobSpec spec = job.spec();
        if (setup && spec.program().setup().isEmpty()) {
            throw new Failure(ErrorCode.NOT_FOUND, "job " + id + " has no set-up step", "Leave out --setup.");
        } else if (task.filter(index -> spec.tasks().indices().noneMatch(index::equals))
                .isPresent()) {
            throw new Failure(
                    ErrorCode.NOT_FOUND,
                    "job " + id + " has no task " + task.get(),
                    "Choose among " + spec.tasks() + ".");
        }
        boolean one = setup || task.isPresent();
        LogPrinter printer = new LogPrinter(
                context.terminal(), label, follow && !one && spec.tasks().size() > 1);
        try {
            if (one) {
                job.logsOf(task, follow, printer);
            } else {
                job.logs(follow, printer);
            }
        } catch (LogPrinter.ReaderGone e) {
            // A reader that has had enough, as head does, is no error.
        }
    }
}
