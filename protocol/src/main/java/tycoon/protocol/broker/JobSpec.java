package tycoon.protocol.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.VmKind;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;

/**
 * What a job does. Each task runs in a fresh copy of the job's folder, which holds the inputs and whatever the set-up
 * step left there.
 *
 * @param array absent for a single task
 * @param stages divide the array, which must be their {@link Stage#numbering}. The program tells them apart by {@code TYCOON_STAGE}.
 */
public record JobSpec(
        Optional<String> name,
        Program program,
        Optional<TaskArray> array,
        Optional<Needs> needs,
        Optional<Results> results,
        Optional<Faults> faults,
        Optional<List<Stage>> stages) {
    public static final int MAX_NAME_LENGTH = 100;

    /** The most that a job's text may come to, so that it fits in one request. */
    public static final int MAX_BYTES = 128 * 1024;

    public JobSpec(
            Optional<String> name,
            Program program,
            Optional<TaskArray> array,
            Optional<Needs> needs,
            Optional<Results> results,
            Optional<Faults> faults) {
        this(name, program, array, needs, results, faults, Optional.empty());
    }

    public JobSpec {
        if (stages.isPresent()
                && !array.map(TaskArray::spans)
                        .equals(Optional.of(Stage.numbering(stages.get()).spans()))) {
            throw new IllegalArgumentException("a job with stages takes its array from them");
        }
        if (name.filter(text ->
                        text.isBlank() || !Printable.of(text, MAX_NAME_LENGTH).equals(text))
                .isPresent()) {
            throw new IllegalArgumentException(
                    "a job's name is one line of 1 to " + MAX_NAME_LENGTH + " printable characters");
        } else if (Json.write(program).length + results.map(Json::write).orElse(new byte[0]).length > MAX_BYTES) {
            throw new IllegalArgumentException("a job's command, scripts and environment come to at most "
                    + Sizes.format(MAX_BYTES) + ": send the rest as input files");
        }
    }

    /** One task that runs a program with its arguments. */
    public static JobSpec of(List<String> command) {
        return new JobSpec(
                Optional.empty(),
                Program.of(command),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public TaskArray tasks() {
        return array.orElse(TaskArray.SINGLE);
    }

    public Needs needsOrUsual() {
        return needs.orElse(Needs.USUAL);
    }

    public Results resultsOrUsual() {
        return results.orElse(Results.USUAL);
    }

    public Faults faultsOrUsual() {
        return faults.orElse(Faults.USUAL);
    }

    /**
     * What each task runs.
     *
     * @param command a program and its arguments, which no shell reads; with a script, the script's arguments
     * @param script run by the interpreter in its {@code #!} line, or else by {@code sh}
     * @param setup a script that is run in the same way once in each VM, in the job's folder, before any task
     * @param stdin a file in the job's folder
     */
    public record Program(
            List<String> command,
            Optional<String> script,
            Optional<String> setup,
            Optional<String> stdin,
            List<Variable> environment) {
        public Program {
            command = List.copyOf(command);
            environment = List.copyOf(environment);
            stdin = stdin.map(JobPaths::requireInside);
            if (script.isEmpty() && (command.isEmpty() || command.get(0).isEmpty())) {
                throw new IllegalArgumentException("a job needs a command or a script");
            }
            Stream.of(command.stream(), script.stream(), setup.stream())
                    .flatMap(texts -> texts)
                    .forEach(JobSpec::requireNoNul);
        }

        public static Program of(List<String> command) {
            return new Program(command, Optional.empty(), Optional.empty(), Optional.empty(), List.of());
        }
    }

    /**
     * An environment variable. Of two with one name, the later stands.
     *
     * @param value taken as it is; with a fact, each {@code {}} in it stands for that fact
     */
    public record Variable(String name, String value, Optional<Fact> fact) {
        public Variable {
            if (!name.matches("[A-Za-z_][A-Za-z0-9_]{0,254}")) {
                throw new IllegalArgumentException("'" + Printable.of(name, 40)
                        + "' is not a variable's name: use letters, digits and _, starting with no digit");
            } else if (Stream.of(Fact.values())
                    .anyMatch(given -> given.variable().equals(name))) {
                throw new IllegalArgumentException(name + " is set by the broker: leave it out");
            }
            requireNoNul(value);
        }

        public Variable(String name, String value) {
            this(name, value, Optional.empty());
        }
    }

    /** What is known only when a task starts. Every task has each in a variable, such as {@code TYCOON_TASK_INDEX}. */
    public enum Fact {
        JOB_ID,
        TASK_INDEX,
        HOST,
        /** The task's working directory. */
        FOLDER;

        public String variable() {
            return "TYCOON_" + name();
        }
    }

    /**
     * What each task needs of its host.
     *
     * @param memoryBytes a task starts only where the job is entitled to this much for it; 0 if it is not known
     * @param labels the host must have all of these
     */
    public record Needs(int cpus, long memoryBytes, Optional<Name> image, List<Name> labels, Optional<VmKind> kind) {
        public static final Needs USUAL = new Needs(1, 0, Optional.empty(), List.of());

        public Needs(int cpus, long memoryBytes, Optional<Name> image, List<Name> labels) {
            this(cpus, memoryBytes, image, labels, Optional.empty());
        }

        public Blueprint blueprint() {
            return new Blueprint(kind, image);
        }

        public Needs {
            labels = Advertisement.requireLabels(labels);
            if (cpus < 1 || cpus > 4096) {
                throw new IllegalArgumentException("a task takes 1 to 4096 CPUs, not " + cpus);
            } else if (memoryBytes < 0 || memoryBytes > 1L << 50) {
                throw new IllegalArgumentException("a task's memory is from 0 to 1P");
            }
        }
    }

    /**
     * What is kept of a task. Of the files that it made or changed, the outputs are staged out.
     *
     * @param outputs files and directories, in which {@code *} and {@code ?} match as in the shell; none for all
     * @param stdout where fetching puts it, with {@code {job}} and {@code {task}} for the job's id and the task's index
     * @param joined whether stderr goes to stdout
     */
    public record Results(List<String> outputs, Optional<String> stdout, Optional<String> stderr, boolean joined) {
        public static final Results USUAL = new Results(List.of(), Optional.empty(), Optional.empty(), false);

        public Results {
            outputs = outputs.stream().map(JobPaths::requireInside).toList();
            stdout = stdout.map(JobPaths::requireInside);
            stderr = stderr.map(JobPaths::requireInside);
        }
    }

    /**
     * What is done when things go wrong.
     *
     * @param retries how often a task that fails is run again; one that is lost with its host does not count as failed
     * @param timeLimit for each run of a task, without the time that its VM is frozen
     * @param backups whether a task that is slow, or whose host is silent, may also be started elsewhere
     * @param waitForBoost how long the job stays paused, out of money, before it fails
     */
    public record Faults(int retries, Optional<Duration> timeLimit, boolean backups, Duration waitForBoost) {
        public static final int MAX_RETRIES = 100;
        public static final Faults USUAL = new Faults(0, Optional.empty(), true, Duration.ofDays(1));

        public Faults {
            if (retries < 0 || retries > MAX_RETRIES) {
                throw new IllegalArgumentException("a task has 0 to " + MAX_RETRIES + " retries, not " + retries);
            } else if (timeLimit
                    .filter(limit -> limit.toSeconds() < 1 || limit.toDays() > 365)
                    .isPresent()) {
                throw new IllegalArgumentException("a task's time limit is from 1 second to 365 days");
            } else if (waitForBoost.isNegative() || waitForBoost.compareTo(Duration.ofDays(7)) > 0) {
                throw new IllegalArgumentException("a job waits for a boost for at most 7 days");
            }
        }
    }

    private static void requireNoNul(String text) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException("a command, a script or a variable cannot hold a NUL character");
        }
    }
}
