package tycoon.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.ClusterRun;
import tycoon.agent.HostSet;
import tycoon.agent.RunOrder;
import tycoon.market.Rate;

@Command(
        description = {
            "Picks the hosts where the rate buys most, and runs the command in a new VM on each. Every part gets all of stdin, and finds"
                    + " TYCOON_RANK (from 0), TYCOON_SIZE and TYCOON_HOST in its environment. One word after -- is a line for the shell.",
            "",
            "The status is that of the first part to fail. On that, on Ctrl-C, or if this machine falls silent, every part ends, the VMs and their"
                    + " files are erased, and the unspent credits return.",
            ""
        },
        customSynopsis = "tycoon run [-n N] --rate X [OPTIONS] -- COMMAND...",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon run -n 4 --rate 0.01 -- 'echo part $TYCOON_RANK of $TYCOON_SIZE'",
            "  tycoon run -n 8 --rate 0.1 --no-label -- python3 - < search.py > found.txt"
        })
final class RunCommand implements Callable<Integer> {
    private final Context context;

    @Option(names = "-n", paramLabel = "N", description = "How many hosts (default 1).")
    private int parts = 1;

    @Option(
            names = "--rate",
            required = true,
            paramLabel = "X",
            description = "The most to spend, in credits a second on all hosts together.")
    private String rate;

    @Option(names = "--hosts", paramLabel = "HOSTS", description = "Choose only among these.")
    private HostSet among = new HostSet.All();

    @Mixin
    private BlueprintOptions made;

    @Option(
            names = "--min-memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "The least memory that a part needs.")
    private Optional<Long> minMemory = Optional.empty();

    @Option(
            names = "--lease",
            paramLabel = "DURATION",
            description = "How long hosts go on without word from here (default 20s).")
    private Duration lease = Duration.ofSeconds(20);

    @Option(names = "--no-label", description = "Pass output on as it is, without the host's name on each line.")
    private boolean bare;

    @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A program and its arguments.")
    private List<String> command;

    @Mixin
    private ProjectOption project;

    RunCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        RunOrder order;
        try {
            order = new RunOrder(parts, Rate.parse(rate), command, among, made.blueprint(), minMemory, lease);
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
        Terminal terminal = context.terminal();
        try (ClusterRun run = project.agent().prepare(order)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                run.interrupt();
                run.close();
            }));
            return run.run(terminal.rawInput(), terminal.rawOutput(), terminal.rawErrors(), !bare);
        }
    }
}
