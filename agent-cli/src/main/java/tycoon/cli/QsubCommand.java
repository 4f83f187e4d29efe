package tycoon.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tycoon.agent.Job;
import tycoon.agent.Purse;
import tycoon.cli.jobfile.JobDescription;
import tycoon.cli.jobfile.PbsJob;
import tycoon.cli.jobfile.PbsOptions;
import tycoon.market.Credits;
import tycoon.protocol.TypedText;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobStatus;

@Command(
        description = {
            "Submits a script, stdin or a program as OpenPBS does, and prints the job's id. The job is paid for by -l budget=N, or else by"
                    + " TYCOON_TOKEN or TYCOON_BUDGET in the environment.",
            "",
            "There is no shared file system. Name the inputs in lines such as '#TYCOON --input data', and bring outputs and logs home with 'tycoon fetch ID DIR'.",
            ""
        },
        customSynopsis = "tycoon qsub [OPTIONS] [SCRIPT | - | -- PROGRAM ARGUMENTS...]",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon qsub -l budget=10,walltime=1:00:00 -J 1-20 sweep.pbs",
            "  echo hostname | tycoon qsub -l budget=1 -W block=true"
        })
final class QsubCommand implements Callable<Integer> {
    private static final String BUDGET = "TYCOON_BUDGET";
    private static final int DELETED_BEFORE_IT_RAN = 3;

    private final Context context;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PbsOptions options;

    @Option(names = "--dry-run", description = "Check the job and print it as JSON, spending nothing.")
    private boolean dryRun;

    @Mixin
    private BrokerOption broker;

    // Declared here, since to PBS -h means a hold.
    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "SCRIPT | PROGRAM", description = "What to run (default: the script on stdin).")
    private List<String> words = new ArrayList<>();

    @Mixin
    private ProjectOption project;

    QsubCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Terminal terminal = context.terminal();
        PbsJob script;
        JobDescription described;
        try {
            script = read(Operands.of(words, spec));
            described = script.finish(options);
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
        described.warnings().forEach(terminal::notice);
        if (dryRun) {
            terminal.json(DryRun.of(described, budget(described), broker.jobs()));
            return Program.SUCCESS;
        }
        Job job = broker.submit(described, () -> project.charge(purse(described)), id -> {
            if (!script.isQuiet()) {
                terminal.result(PbsId.format(id, described.job().tasks().size()));
                terminal.notice("Its outputs and logs come home with 'tycoon fetch " + id + " .'.");
            }
        });
        return script.blocks() ? await(job) : Program.SUCCESS;
    }

    private PbsJob read(Operands operands) {
        Map<String, String> environment = context.environment();
        Optional<String> file = operands.file().filter(name -> !name.equals("-"));
        if (file.isPresent()) {
            return PbsJob.ofFile(Home.expand(file.get(), environment), environment);
        } else if (!operands.command().isEmpty()) {
            return PbsJob.ofCommand(operands.command(), environment);
        } else if (context.terminal().isInteractive()) {
            context.terminal().notice("Type the script, and end it with Ctrl-D.");
        }
        return PbsJob.ofText(TypedText.read(context.terminal().rawInput(), Path.of("stdin"), 1), environment);
    }

    private Purse purse(JobDescription described) {
        return budget(described)
                .<Purse>map(Purse.Budget::new)
                .or(() -> variable(TokenOptions.VARIABLE)
                        .map(text -> new Purse.Prepaid(TokenOptions.read(context, text, TokenOptions.VARIABLE))))
                .orElseThrow(() -> new BadUsage("say what pays: -l budget=N, or " + BUDGET + " or "
                        + TokenOptions.VARIABLE + " in the environment"));
    }

    /** As for {@code submit}, a token in the environment gives way only to the command line. */
    private Optional<Credits> budget(JobDescription described) {
        if (!options.namesBudget() && variable(TokenOptions.VARIABLE).isPresent()) {
            return Optional.empty();
        }
        try {
            return described
                    .budget()
                    .or(() -> variable(BUDGET).map(text -> Credits.parse(text).requirePayable()));
        } catch (IllegalArgumentException e) {
            throw new BadUsage(BUDGET + ": " + e.getMessage());
        }
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(context.environment().get(name))
                .map(String::strip)
                .filter(text -> !text.isEmpty());
    }

    private int await(Job job) {
        int status = JobWaiter.await(context, job);
        boolean neverRan = status == Program.FAILURE
                && job.status().state() == JobStatus.State.CANCELLED
                && job.tasks(BrokerApi.TaskSelection.ALL, 1).stream()
                        .allMatch(task -> task.attempt().isEmpty());
        return neverRan ? DELETED_BEFORE_IT_RAN : status;
    }
}
