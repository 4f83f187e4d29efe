package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of {@code submit} that describe a job, which a script may also hold in {@code #TYCOON} lines. */
public final class JobOptions {
    @Option(
            names = "--deadline",
            paramLabel = "D",
            description = "The time to spread the budget over (default 1h, or the time limit if that is longer).")
    private Optional<String> deadline = Optional.empty();

    @Option(
            names = "--array",
            paramLabel = "A-B",
            description =
                    "A task for each index, as in 1-100, 0-90:10 or 1,5,7-9. End it with %%4 for at most 4 at once.")
    private Optional<String> array = Optional.empty();

    @Option(names = "--name", paramLabel = "NAME", description = "What to call the job.")
    private Optional<String> name = Optional.empty();

    @Option(
            names = "--input",
            paramLabel = "PATH",
            description = "A file or directory to send along. Repeat it for more.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "PATH",
            description = "A file, directory or pattern to keep (default: all that a task writes). Repeat it for more.")
    private List<String> outputs = new ArrayList<>();

    @Option(
            names = "--env",
            paramLabel = "NAME[=VALUE]",
            description = "A variable, by default with its value here. Repeat it for more.")
    private List<String> variables = new ArrayList<>();

    @Option(
            names = "--setup",
            paramLabel = "LINE",
            description = "A shell line to run once in each VM, before any task.")
    private Optional<String> setup = Optional.empty();

    @Option(names = "--cpus", paramLabel = "N", description = "CPUs for each task (default 1).")
    private Optional<String> cpus = Optional.empty();

    @Option(names = "--memory", paramLabel = "SIZE", description = "The memory that each task needs.")
    private Optional<String> memory = Optional.empty();

    @Option(names = "--image", paramLabel = "NAME", description = "Start each VM from this root image.")
    private Optional<String> image = Optional.empty();

    @Option(names = "--kind", paramLabel = "KIND", description = "lxc, or qemu for VMs with their own kernel.")
    private Optional<String> kind = Optional.empty();

    @Option(names = "--label", paramLabel = "NAME", description = "Use only hosts with this label. Repeat it for more.")
    private List<String> labels = new ArrayList<>();

    @Option(names = "--retries", paramLabel = "N", description = "How often a failed task is run again (default 0).")
    private Optional<String> retries = Optional.empty();

    @Option(names = "--time-limit", paramLabel = "D", description = "The longest that a task may run.")
    private Optional<String> timeLimit = Optional.empty();

    @Option(names = "--no-backups", description = "Never start a second copy of a slow task.")
    private boolean noBackups;

    @Option(
            names = "--wait-for-boost",
            paramLabel = "D",
            description = "How long to stay paused when out of money (default 1d).")
    private Optional<String> waitForBoost = Optional.empty();

    @Option(names = "--queue", paramLabel = "NAME", description = "Let this queue pay, and run the job in its turn.")
    private Optional<String> queue = Optional.empty();

    @Option(names = "--pool", paramLabel = "NAME", description = "The queue's pool to run in.")
    private Optional<String> pool = Optional.empty();

    @Option(names = "--weight", paramLabel = "W", description = "Its weight in a fair queue (default 1).")
    private Optional<String> weight = Optional.empty();

    @Option(
            names = "--minimum",
            paramLabel = "CORES",
            description = "The cores that it is owed in a fair queue (default 0).")
    private Optional<String> minimum = Optional.empty();

    @Option(
            names = "--guarantee",
            paramLabel = "KIND",
            description =
                    "A promise for the deadline: none (the default), statistical or reserved. It needs a time limit.")
    private Optional<String> guarantee = Optional.empty();

    @Option(
            names = "--confidence",
            paramLabel = "PART",
            description = "How sure a statistical guarantee is (default 90%%).")
    private Optional<String> confidence = Optional.empty();

    @Option(
            names = "--prefer",
            paramLabel = "WAY",
            description = "Of the ways to keep a guarantee, the cheapest (the default) or the soonest.")
    private Optional<String> prefer = Optional.empty();

    /** Overrides what a draft holds, and adds to its lists. */
    public void applyTo(JobDraft draft) {
        applyTo(draft, Place.COMMAND_LINE);
    }

    void applyTo(JobDraft draft, Place place) {
        List<Flag> flags = List.of(
                new Flag("--deadline", Setting.DEADLINE, deadline),
                new Flag("--queue", Setting.QUEUE, queue),
                new Flag("--pool", Setting.POOL, pool),
                new Flag("--weight", Setting.WEIGHT, weight),
                new Flag("--minimum", Setting.MINIMUM, minimum),
                new Flag("--guarantee", Setting.GUARANTEE, guarantee),
                new Flag("--confidence", Setting.CONFIDENCE, confidence),
                new Flag("--prefer", Setting.PREFER, prefer),
                new Flag("--array", Setting.ARRAY, array),
                new Flag("--name", Setting.NAME, name),
                new Flag("--input", Setting.INPUTS, inputs),
                new Flag("--output", Setting.OUTPUTS, outputs),
                new Flag("--env", Setting.ENV, variables),
                new Flag("--setup", Setting.SETUP, setup),
                new Flag("--cpus", Setting.CPUS, cpus),
                new Flag("--memory", Setting.MEMORY, memory),
                new Flag("--image", Setting.IMAGE, image),
                new Flag("--kind", Setting.KIND, kind),
                new Flag("--label", Setting.LABELS, labels),
                new Flag("--retries", Setting.RETRIES, retries),
                new Flag("--time-limit", Setting.TIME_LIMIT, timeLimit),
                new Flag("--wait-for-boost", Setting.WAIT_FOR_BOOST, waitForBoost));
        for (Flag flag : flags) {
            try {
                flag.values().forEach(value -> flag.setting().set(draft, value, place));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(flag.name() + ": " + e.getMessage(), e);
            }
        }
        if (noBackups) {
            draft.backups(false);
        }
    }

    private record Flag(String name, Setting setting, List<String> values) {
        Flag(String name, Setting setting, Optional<String> value) {
            this(name, setting, value.stream().toList());
        }
    }
}
