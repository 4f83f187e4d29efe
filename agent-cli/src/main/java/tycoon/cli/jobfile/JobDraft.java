package tycoon.cli.jobfile;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tycoon.agent.JobInput;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobPaths;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobSpec.Faults;
import tycoon.protocol.broker.JobSpec.Needs;
import tycoon.protocol.broker.JobSpec.Results;
import tycoon.protocol.broker.JobSpec.Variable;
import tycoon.protocol.broker.Stage;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.host.VmKind;

/** A job while it is being read. Each value is checked as it is set, and a later one replaces an earlier. */
public final class JobDraft {
    private final Place origin;
    private final Map<String, String> environment;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, JobInput> inputs = new LinkedHashMap<>();
    private final Set<String> outputs = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final TermsDraft terms = new TermsDraft();
    private Optional<List<Stage>> stages = Optional.empty();
    private Optional<String> name = Optional.empty();
    private List<String> command = List.of();
    private Optional<String> script = Optional.empty();
    private Optional<String> setup = Optional.empty();
    private Optional<String> stdin = Optional.empty();
    private Optional<String> stdout = Optional.empty();
    private Optional<String> stderr = Optional.empty();
    private boolean joined;
    private Optional<TaskArray> array = Optional.empty();
    private Needs needs = Needs.USUAL;
    private Faults faults = Faults.USUAL;
    private Optional<Duration> deadline = Optional.empty();
    private Optional<Credits> budget = Optional.empty();
    private Runnable conventions = () -> {};

    /** The environment is that of whoever submits. */
    JobDraft(Place origin, Map<String, String> environment) {
        this.origin = origin;
        this.environment = environment;
    }

    /** A program and its arguments, or one word that is a line for the shell. */
    public static JobDraft ofCommand(List<String> words, Map<String, String> environment) {
        JobDraft draft = new JobDraft(Place.COMMAND_LINE, environment);
        if (words.size() == 1) {
            draft.shellLine(words.get(0));
        } else {
            draft.command(words);
        }
        return draft;
    }

    /** The job as it stands. */
    public JobDescription finish() {
        try {
            conventions.run();
            // The logs come home by themselves, and are no files of the task.
            stdout.ifPresent(outputs::remove);
            stderr.ifPresent(outputs::remove);
            Results results = new Results(List.copyOf(outputs), stdout, joined ? Optional.empty() : stderr, joined);
            JobSpec job = new JobSpec(
                    name,
                    new JobSpec.Program(command, script, setup, stdin, List.copyOf(variables.values())),
                    array,
                    unless(Needs.USUAL, needs),
                    unless(Results.USUAL, results),
                    unless(Faults.USUAL, faults),
                    stages);
            return new JobDescription(
                    job,
                    List.copyOf(inputs.values()),
                    deadline,
                    budget,
                    terms.placement(),
                    terms.guarantee(),
                    warnings);
        } catch (IllegalArgumentException e) {
            throw origin.refusal(e);
        }
    }

    private static <T> Optional<T> unless(T usual, T value) {
        return value.equals(usual) ? Optional.empty() : Optional.of(value);
    }

    /** Sets the last step, which adds what a batch system derives from settings that flags may yet change. */
    void conventions(Runnable step) {
        conventions = step;
    }

    void warn(Place place, String words) {
        warnings.add(Printable.of(place.say(words + "."), Integer.MAX_VALUE));
    }

    void notHonoured(Place place, String directive, String why) {
        warn(place, Values.quoted(directive) + " is not honoured: " + why);
    }

    Map<String, String> environment() {
        return environment;
    }

    Optional<String> name() {
        return name;
    }

    void name(String typed) {
        // Joiners are invisible, and part of ordinary text in some scripts and emoji.
        String text = typed.replaceAll("[\\u200C\\u200D]", "");
        if (text.isBlank() || !Printable.of(text, JobSpec.MAX_NAME_LENGTH).equals(text)) {
            throw new IllegalArgumentException(Values.quoted(text) + " cannot be a job's name: write one line of 1 to "
                    + JobSpec.MAX_NAME_LENGTH + " printable characters");
        }
        name = Optional.of(text);
    }

    /** Names the job after its file, whatever that is called. */
    void nameAfter(String file) {
        name = Optional.of(Printable.of(file, JobSpec.MAX_NAME_LENGTH - "...".length()))
                .filter(text -> !text.isBlank());
    }

    void command(List<String> words) {
        command = List.copyOf(words);
    }

    void shellLine(String line) {
        if (line.isBlank()) {
            throw new IllegalArgumentException("the command is empty: say what to run");
        }
        command = List.of("sh", "-c", line);
    }

    Optional<String> script() {
        return script;
    }

    void script(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("the script is empty: say what to run");
        }
        script = Optional.of(text);
    }

    void setup(String text) {
        setup = Optional.of(text);
    }

    void stdin(String path) {
        stdin = Optional.of(JobPaths.requireInside(path));
    }

    void stdout(String path) {
        stdout = Optional.of(requireFile(path));
    }

    void stderr(String path) {
        stderr = Optional.of(requireFile(path));
    }

    private static String requireFile(String path) {
        String inside = JobPaths.requireInside(path);
        if (inside.equals(".")) {
            throw new IllegalArgumentException(Values.quoted(path) + " is the job's folder: name a file in it");
        }
        return inside;
    }

    /** Sends stderr to stdout if that was asked for, or if both have the same file. */
    void join(boolean asked) {
        joined = asked || (stdout.isPresent() && stdout.equals(stderr));
    }

    Optional<TaskArray> array() {
        return array;
    }

    void array(TaskArray tasks) {
        if (stages.isPresent()) {
            throw new IllegalArgumentException("a job with stages has no array: give each stage its 'tasks'");
        }
        array = Optional.of(tasks);
    }

    void stages(List<Stage> chain) {
        array(Stage.numbering(chain));
        stages = Optional.of(List.copyOf(chain));
    }

    TermsDraft terms() {
        return terms;
    }

    void variable(String variable, String value) {
        variables.put(variable, new Variable(variable, value));
    }

    /** Sets a variable that the user has not. */
    void provide(Variable variable) {
        variables.putIfAbsent(variable.name(), variable);
    }

    /** Takes {@code NAME=VALUE}, or a bare name for the value that it has here. */
    void export(String assignment) {
        String[] parts = assignment.split("=", 2);
        String value = parts.length == 2 ? parts[1] : environment.get(assignment);
        if (value == null) {
            throw new IllegalArgumentException(
                    "the variable " + Values.quoted(assignment) + " is not set here: set it, or write NAME=VALUE");
        }
        variable(parts[0], value);
    }

    /** Stages a path in under its own name, or under its last part if a flag names something outside the folder. */
    void input(String path, Place place) {
        Path source = InputFiles.find(path, place);
        input(new JobInput(source, InputFiles.nameOf(source, place)));
    }

    void input(String path, String target, Place place) {
        input(new JobInput(InputFiles.find(path, place), target));
    }

    private void input(JobInput input) {
        JobInput other = inputs.putIfAbsent(input.path(), input);
        if (other != null && !other.equals(input)) {
            throw new IllegalArgumentException("both " + other.source() + " and " + input.source() + " would arrive as "
                    + Values.quoted(input.path()) + ": rename one");
        }
    }

    /** Whether the path is an input, or lies in one. */
    boolean stages(String path) {
        String inside = JobPaths.requireInside(path);
        return inputs.keySet().stream()
                .anyMatch(input -> input.equals(".") || input.equals(inside) || inside.startsWith(input + "/"));
    }

    void output(String path) {
        outputs.add(JobPaths.requireInside(path));
    }

    Needs needs() {
        return needs;
    }

    void cpus(long count) {
        needs = new Needs(
                (int) Math.min(count, Integer.MAX_VALUE),
                needs.memoryBytes(),
                needs.image(),
                needs.labels(),
                needs.kind());
    }

    void memory(long bytes) {
        needs = new Needs(needs.cpus(), bytes, needs.image(), needs.labels(), needs.kind());
    }

    void image(Name image) {
        needs = new Needs(needs.cpus(), needs.memoryBytes(), Optional.of(image), needs.labels(), needs.kind());
    }

    void kind(VmKind kind) {
        needs = new Needs(needs.cpus(), needs.memoryBytes(), needs.image(), needs.labels(), Optional.of(kind));
    }

    void label(Name label) {
        List<Name> labels = Stream.concat(needs.labels().stream(), Stream.of(label))
                .distinct()
                .toList();
        needs = new Needs(needs.cpus(), needs.memoryBytes(), needs.image(), labels, needs.kind());
    }

    void retries(int count) {
        faults = new Faults(count, faults.timeLimit(), faults.backups(), faults.waitForBoost());
    }

    void timeLimit(Optional<Duration> limit) {
        faults = new Faults(faults.retries(), limit, faults.backups(), faults.waitForBoost());
    }

    void backups(boolean allowed) {
        faults = new Faults(faults.retries(), faults.timeLimit(), allowed, faults.waitForBoost());
    }

    void waitForBoost(Duration time) {
        faults = new Faults(faults.retries(), faults.timeLimit(), faults.backups(), time);
    }

    void deadline(Duration time) {
        deadline = Optional.of(BrokerApi.requireDeadline(time));
    }

    void budget(Credits credits) {
        budget = Optional.of(credits.requirePayable());
    }
}
