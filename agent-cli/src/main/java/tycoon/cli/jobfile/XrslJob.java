package tycoon.cli.jobfile;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.cli.jobfile.XrslSyntax.Relation;
import tycoon.protocol.broker.JobPaths;

/** A job in xRSL, the language of NorduGrid's ARC. */
final class XrslJob {
    private static final Set<String> LISTS = Set.of("inputfiles", "outputfiles", "environment", "executables");
    private static final Pattern PERIOD = Pattern.compile(
            "\\G[ ,]*([0-9]{1,9}) *(w(?:eeks?)?|d(?:ays?)?|h(?:ours?)?|m(?:in(?:utes?)?)?|s(?:ec(?:onds?)?)?)(?![a-z])");

    private final JobDraft draft;
    private final GridProgram program;
    private final Set<String> seen = new HashSet<>();
    private Optional<Relation> perNode = Optional.empty();
    private Optional<Relation> memory = Optional.empty();
    private boolean joined;

    private XrslJob(JobDraft draft) {
        this.draft = draft;
        this.program = new GridProgram(draft);
    }

    static void read(String text, Place file, JobDraft draft) {
        XrslJob job = new XrslJob(draft);
        for (Relation relation : XrslSyntax.parse(text, file)) {
            relation.place().read(() -> job.read(relation));
        }
        job.finish(file);
    }

    private void read(Relation relation) {
        Optional<Runnable> reader = readerOf(relation, relation.place());
        boolean least = relation.key().equals("memory") && relation.operator().startsWith(">");
        if (reader.isEmpty()) {
            draft.notHonoured(relation.place(), relation.attribute(), whyNot(relation.key()));
        } else if (relation.alternative() || !(least || relation.operator().equals("="))) {
            throw new IllegalArgumentException(Values.quoted(relation.attribute())
                    + " is left open to choice: give it one value, with = and outside any |");
        } else if (!seen.add(relation.key()) && !LISTS.contains(relation.key())) {
            throw new IllegalArgumentException(Values.quoted(relation.attribute()) + " is given twice: keep one");
        } else {
            reader.get().run();
        }
    }

    private Optional<Runnable> readerOf(Relation relation, Place place) {
        Runnable reader = switch (relation.key()) {
            case "executable" -> () -> program.executable(relation.word(), place);
            case "arguments" -> () -> relation.words().forEach(program::argument);
            case "executables" -> () -> relation.words().forEach(program::makeExecutable);
            case "jobname" -> () -> draft.name(relation.word());
            case "stdin" -> () -> program.stdin(relation.word(), place);
            case "stdout" -> () -> BatchRules.log(relation.word(), place, draft).ifPresent(draft::stdout);
            case "stderr" -> () -> BatchRules.log(relation.word(), place, draft).ifPresent(draft::stderr);
            case "join" -> () -> joined = Values.truth(relation.word());
            case "inputfiles" -> () -> relation.pairs(this::input);
            case "outputfiles" -> () -> relation.pairs(this::output);
            case "environment" -> () -> relation.pairs((pair, unused) -> variable(pair));
            case "walltime" -> () -> draft.timeLimit(Optional.of(period(String.join(" ", relation.words()))));
            case "count" -> () -> draft.cpus(Values.count(relation.word()));
            case "countpernode" -> () -> perNode = Optional.of(relation);
            case "memory" -> () -> memory = Optional.of(relation);
            case "rerun" -> () -> draft.retries(Values.count(relation.word()));
            case "starttime", "dryrun" -> () -> requireAtOnce(relation);
            default -> null;
        };
        return Optional.ofNullable(reader);
    }

    private static void requireAtOnce(Relation relation) {
        if (relation.key().equals("starttime")) {
            throw BatchRules.delay(relation.attribute());
        } else if (Values.truth(relation.word())) {
            throw new IllegalArgumentException("'dryRun' asks that nothing be run: remove it, and use --dry-run");
        }
    }

    private static String whyNot(String key) {
        return switch (key) {
            case "cputime", "gridtime", "benchmarks" -> BatchRules.NO_CPU_LIMIT + ", with wallTime";
            case "notify" -> BatchRules.NO_MAIL;
            case "queue", "priority" -> BatchRules.NO_QUEUES;
            case "runtimeenvironment" -> "choose software with --image or --setup";
            case "gmlog" -> "'tycoon jobs' tells what has happened to a job";
            default -> BatchRules.NO_MATCH;
        };
    }

    private void variable(List<String> pair) {
        if (pair.size() > 2) {
            throw new IllegalArgumentException(Values.quoted(pair.get(0)) + " takes one value: put quotes round it");
        }
        draft.variable(pair.get(0), pair.get(1));
    }

    private void input(List<String> pair, Place place) {
        draft.input(pair.get(1).isEmpty() ? pair.get(0) : InputFiles.pathOf(pair.get(1)), pair.get(0), place);
        ignoreOptions(pair, place);
    }

    private void output(List<String> pair, Place place) {
        String name = pair.get(0);
        if (name.startsWith("@")) {
            throw new IllegalArgumentException(
                    Values.quoted(name) + " is a list that the job writes: name the outputs or their directory");
        }
        draft.output(name.equals("/") ? "." : name);
        if (!pair.get(1).isEmpty()) {
            draft.notHonoured(
                    place,
                    JobPaths.requireInside(InputFiles.pathOf(pair.get(1))),
                    "an output is fetched under the name that the task gave it");
        }
        ignoreOptions(pair, place);
    }

    private void ignoreOptions(List<String> pair, Place place) {
        pair.stream().skip(2).forEach(option -> draft.notHonoured(place, option, BatchRules.NO_MATCH));
    }

    private void finish(Place file) {
        int cpus = draft.needs().cpus();
        perNode.ifPresent(relation -> relation.place().read(() -> {
            if (Values.count(relation.word()) < cpus) {
                throw BatchRules.severalHosts(relation.attribute());
            }
        }));
        // ARC counts memory in megabytes for each CPU.
        memory.ifPresent(relation -> relation.place()
                .read(() -> draft.memory(Values.times((long) Values.count(relation.word()) << 20, cpus))));
        draft.join(joined);
        program.finish(file);
    }

    /** Reads a number of minutes, or words such as {@code 1 hour, 30 minutes}. */
    static Duration period(String typed) {
        String text = Values.lower(typed).strip();
        Matcher part = PERIOD.matcher(text.matches("[0-9]+") ? text + "m" : text);
        long seconds = 0;
        int end = 0;
        while (seconds < Integer.MAX_VALUE && part.find()) {
            seconds += Long.parseLong(part.group(1))
                    * switch (part.group(2).charAt(0)) {
                        case 'w' -> 604_800;
                        case 'd' -> 86_400;
                        case 'h' -> 3600;
                        case 'm' -> 60;
                        default -> 1;
                    };
            end = part.end();
        }
        if (end == 0 || end < text.length()) {
            throw new IllegalArgumentException(
                    Values.quoted(typed) + " is not a time: write minutes, or \"1 hour, 30 minutes\"");
        }
        return Duration.ofSeconds(seconds);
    }
}
