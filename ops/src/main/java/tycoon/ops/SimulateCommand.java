package tycoon.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.cli.BadUsage;
import tycoon.cli.Context;
import tycoon.cli.Converters;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Table;
import tycoon.protocol.Failure;
import tycoon.sim.Report;
import tycoon.sim.Setup;
import tycoon.sim.Simulation;
import tycoon.sim.Summary;
import tycoon.sim.trace.Trace;
import tycoon.sim.trace.TraceFile;

@Command(
        description =
                "Replays a log under the market, first-come and fair share, and compares them. No log says what a job was worth, so values and deadlines are made up from a seed. It needs no market and no root.",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  sacct -aXP -S now-30days -o JobID,User,Submit,Elapsed,AllocCPUS,State > log",
            "  tycoon simulate log --cores 512 --html report.html",
            "  tycoon simulate archive.swf.gz --load 150%%"
        })
final class SimulateCommand implements Runnable {
    private final Context context;

    @Parameters(
            paramLabel = "TRACE",
            description = "A Standard Workload Format log or sacct's output, plain or gzipped.")
    private Path trace;

    @Option(
            names = "--cores",
            paramLabel = "N",
            description = "The cluster's size. By default it is what gives the load, or else what the log says.")
    private Optional<Integer> cores = Optional.empty();

    @Option(
            names = "--load",
            paramLabel = "PERCENT",
            converter = Percent.class,
            description =
                    "The work submitted, against what the cluster can do. With --cores, submissions are moved closer or further apart to give it.")
    private Optional<Double> load = Optional.empty();

    @Option(
            names = "--spare-memory",
            paramLabel = "PERCENT",
            converter = Percent.class,
            description =
                    "What suspended tasks may hold, against the memory of tasks that fill every core (default 100%%). Past it, tasks are killed.")
    private double spareMemory = Setup.USUAL_SPARE_MEMORY;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the values and deadlines (default 1).")
    private long seed = 1;

    @Option(
            names = "--urgent-worth",
            paramLabel = "N",
            description = "How many times as much urgent work is worth (default 10).")
    private double urgentWorth = Setup.USUAL_URGENT_WORTH;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with charts, as one page.")
    private Optional<Path> html = Optional.empty();

    @Mixin
    private JsonOption json;

    /** Reads {@code 150%} or {@code 150} as 1.5. */
    static final class Percent extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            if (!text.matches("[0-9]{1,9}(\\.[0-9]+)?%?")) {
                throw new IllegalArgumentException("'" + text + "' is not a percentage, such as 150%");
            }
            return Double.parseDouble(text.replace("%", "")) / 100;
        }
    }

    SimulateCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Setup setup = Usage.checked(() -> new Setup(cores, load, spareMemory, seed, urgentWorth));
        Trace log = TraceFile.read(trace);
        Simulation simulation = new Simulation(log, setup, contender -> {
            if (context.terminal().isInteractive()) {
                context.terminal().progress("Replaying: " + contender.label());
            }
        });
        json.print(context.terminal(), simulation.report(), text(simulation.report()));
        html.ifPresent(file -> write(file, simulation.html()));
    }

    private void write(Path file, String page) {
        try {
            if (Files.exists(file) && Files.isSameFile(file, trace)) {
                throw new BadUsage("--html names the log itself, which it would overwrite");
            }
            Files.writeString(file, page);
        } catch (IOException e) {
            throw Failure.ofFile("write", file, e);
        }
    }

    private static String text(Report report) {
        Table table = new Table(Stream.concat(
                        Stream.of("MEASURE"),
                        report.schedulers().stream()
                                .map(score -> ">" + score.scheduler().label().toUpperCase(Locale.ROOT)))
                .toArray(String[]::new));
        Summary.measures(report).forEach(row -> table.row(row.toArray()));
        String setting = Summary.setting(report).stream()
                .map(paragraph -> Table.fold(paragraph, 0))
                .collect(Collectors.joining("\n"));
        return setting + "\n\n" + table.render() + "\n\n" + Table.fold(Summary.verdict(report), 0);
    }
}
