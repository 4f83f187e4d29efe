package tycoon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tycoon.agent.Job;
import tycoon.cli.jobfile.JobDescription;
import tycoon.cli.jobfile.JobDraft;
import tycoon.cli.jobfile.JobFile;
import tycoon.cli.jobfile.JobOptions;

@Command(
        description = {
            "Hands a job and its budget to the broker, and prints the job's id. FILE is YAML, a script (with #PBS or #SBATCH lines, if it has"
                    + " them), xRSL or JSDL; flags override it, and add to its lists. One word after -- is a line for the shell.",
            "",
            "A task finds its index in TYCOON_TASK_INDEX. It sees only the files that are sent as inputs, and 'tycoon fetch' brings its outputs home.",
            ""
        },
        customSynopsis = "tycoon submit (--budget N | --token T | --queue Q) (FILE | -- COMMAND...)",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon submit --budget 10 --wait job.yaml",
            "  tycoon submit --budget 5 --array 1-20 --input in -- 'xz in/$TYCOON_TASK_INDEX'"
        })
final class SubmitCommand implements Callable<Integer> {
    private final Context context;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PurseOptions purse;

    @Option(names = "--wait", description = "Show progress until the job ends, and exit as it did.")
    private boolean waits;

    @Option(names = "--dry-run", description = "Check the job and print it as JSON, spending nothing.")
    private boolean dryRun;

    @Mixin
    private JobOptions options;

    @Mixin
    private BrokerOption broker;

    @Parameters(paramLabel = "FILE | COMMAND", description = "A job file, or a program and its arguments.")
    private List<String> words = new ArrayList<>();

    SubmitCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Terminal terminal = context.terminal();
        JobDescription described = describe();
        if (described.queue().isPresent() && purse.isTyped()) {
            throw new BadUsage("a job in a queue is paid for by the queue, so it takes no budget, token or project");
        }
        described.warnings().forEach(terminal::notice);
        if (dryRun) {
            terminal.json(DryRun.of(described, purse.budgetOr(described.budget()), broker.jobs()));
            return Program.SUCCESS;
        }
        Job job =
                broker.submit(described, () -> purse.purseOr(described.budget()), id -> terminal.result(id.toString()));
        return waits ? JobWaiter.await(context, job) : Program.SUCCESS;
    }

    private JobDescription describe() {
        if (words.isEmpty()) {
            throw new BadUsage("give a job file, or a command after --");
        }
        Operands operands = Operands.of(words, spec);
        Map<String, String> environment = context.environment();
        try {
            JobDraft draft = operands.file()
                    .map(file -> JobFile.read(Home.expand(file, environment), environment))
                    .orElseGet(() -> JobDraft.ofCommand(operands.command(), environment));
            options.applyTo(draft);
            return draft.finish();
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }
}
