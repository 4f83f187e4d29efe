package tycoon.cli.jobfile;

import static tycoon.cli.jobfile.BatchRules.provide;
import static tycoon.cli.jobfile.BatchRules.provideFact;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.protocol.TypedText;
import tycoon.protocol.broker.JobPaths;
import tycoon.protocol.broker.JobSpec.Fact;
import tycoon.protocol.broker.TaskArray;

/** A job as OpenPBS would take it: from its directives, and then from the flags of {@code qsub}. */
public final class PbsJob {
    /** What stands for the server in a job's id. */
    public static final String SERVER = "broker";

    /** What stands for the queue of a job that is in none. */
    public static final String QUEUE = "market";

    private final JobDraft draft;
    private final Place file;
    private final PbsResources resources;
    private Optional<String> stdout = Optional.empty();
    private Optional<String> stderr = Optional.empty();
    private Optional<String> shell = Optional.empty();
    private String join = "n";
    private boolean blocks;
    private boolean quiet;

    PbsJob(JobDraft draft, Place file) {
        this.draft = draft;
        this.file = file;
        this.resources = new PbsResources(draft);
        draft.conventions(this::conventions);
    }

    public static PbsJob ofFile(Path script, Map<String, String> environment) {
        return ofScript(TypedText.read(script), String.valueOf(script.getFileName()), Place.of(script), environment);
    }

    /** A script that came on stdin. */
    public static PbsJob ofText(String script, Map<String, String> environment) {
        return ofScript(script, "STDIN", new Place("stdin", 0, Place.COMMAND_LINE.folder()), environment);
    }

    /** A program and its arguments, which no shell reads. */
    public static PbsJob ofCommand(List<String> words, Map<String, String> environment) {
        JobDraft draft = new JobDraft(Place.COMMAND_LINE, environment);
        draft.name("STDIN");
        draft.command(words);
        return new PbsJob(draft, Place.COMMAND_LINE);
    }

    private static PbsJob ofScript(String text, String name, Place file, Map<String, String> environment) {
        JobDraft draft = new JobDraft(file, environment);
        draft.nameAfter(name);
        PbsJob job = new PbsJob(draft, file);
        List<Directive> directives = JobScript.take(text, Directive.Kind.PBS, file, draft);
        job.apply(directives);
        JobScript.readOwn(directives, draft);
        return job;
    }

    /** The job, with the command line's flags in place of the directives that they repeat. */
    public JobDescription finish(PbsOptions flags) {
        apply(flags, Place.COMMAND_LINE);
        return draft.finish();
    }

    /** Whether {@code qsub} is to wait for the job's end. */
    public boolean blocks() {
        return blocks;
    }

    /** Whether {@code qsub} is to leave the job's id unsaid. */
    public boolean isQuiet() {
        return quiet;
    }

    /** Reads directives for {@code submit}, which has its own ways to wait and to answer. */
    void read(List<Directive> directives) {
        for (Directive directive : directives) {
            apply(List.of(directive));
            if (blocks || quiet) {
                draft.notHonoured(directive.place(), blocks ? "-W block=true" : "-z", "only qsub reads it");
                blocks = false;
                quiet = false;
            }
        }
    }

    private void apply(List<Directive> directives) {
        for (Directive directive : directives) {
            if (directive.kind() == Directive.Kind.PBS) {
                directive.place().read(() -> {
                    PbsOptions options = new PbsOptions();
                    List<String> unknown = directive.parseInto(options);
                    apply(options, directive.place());
                    if (!unknown.isEmpty()) {
                        draft.notHonoured(directive.place(), String.join(" ", unknown), "qsub has no such flag");
                    }
                });
            }
        }
    }

    private void apply(PbsOptions options, Place place) {
        requireRunnable(options);
        options.name.ifPresent(draft::name);
        options.resources.forEach(list -> resources.read(list, place));
        options.array.map(TaskArray::parse).ifPresent(draft::array);
        options.stdout.ifPresent(path -> stdout = log(path, place));
        options.stderr.ifPresent(path -> stderr = log(path, place));
        options.join.ifPresent(this::join);
        options.variables.forEach(list -> Quoting.items(list).forEach(draft::export));
        if (options.allVariables) {
            BatchRules.exportAll("-V", place, draft);
        }
        if (options.rerunnable.map(Values::truth).orElse(false)) {
            draft.backups(true);
        } else if (options.rerunnable.isPresent()) {
            BatchRules.forbidRerun("-r n", place, draft);
        }
        options.shell.ifPresent(this::shell);
        options.attributes.forEach(list -> attributes(list, place));
        options.ignored.forEach((flag, why) -> draft.notHonoured(place, flag, why));
        quiet |= options.quiet;
    }

    private static void requireRunnable(PbsOptions options) {
        if (options.hold || options.start.isPresent()) {
            throw BatchRules.delay(options.start.map(time -> "-a " + time).orElse("-h"));
        } else if (options.interactive) {
            throw new IllegalArgumentException(
                    "'-I' and '-X' ask for a terminal, and a job has none: use 'tycoon create-account' and 'tycoon ssh'");
        } else if (options.prefix.filter(prefix -> !prefix.equals("#PBS")).isPresent()) {
            throw new IllegalArgumentException(
                    "'-C' changes the prefix of directives: remove it, and start them with #PBS");
        } else if (options.directory.filter(path -> !path.equals(".")).isPresent()) {
            throw BatchRules.otherDirectory(options.directory.get());
        }
    }

    private void join(String how) {
        join = Values.lower(how);
        if (!Set.of("oe", "eo", "n").contains(join)) {
            throw new IllegalArgumentException(Values.quoted("-j " + how) + " is no way to join: write oe, eo or n");
        }
    }

    private void shell(String path) {
        if (!path.matches("/[^\\s@,]+")) {
            throw new IllegalArgumentException(
                    Values.quoted("-S " + path) + " is not a shell: give one full path, such as /bin/bash");
        }
        shell = Optional.of(path);
    }

    private Optional<String> log(String path, Place place) {
        return BatchRules.log(withoutHost(path, place), place, draft);
    }

    private String withoutHost(String path, Place place) {
        Matcher remote = Pattern.compile("([\\w.-]+):(.*)").matcher(path);
        if (!remote.matches()) {
            return path;
        } else if (!remote.group(1).equals("localhost")) {
            draft.notHonoured(
                    place, remote.group(1) + ":", "files travel only to and from the machine that you work on");
        }
        return remote.group(2);
    }

    /** An item without a name goes on with the list of the attribute before it. */
    private void attributes(String list, Place place) {
        String name = "";
        for (String item : String.join(",", Quoting.items(list)).split(",", -1)) {
            String[] parts = item.split("=", 2);
            name = parts.length == 2 || !name.startsWith("stage") ? Values.lower(parts[0]) : name;
            String value = parts[parts.length - 1];
            switch (name) {
                case "block" -> blocks = Values.truth(value);
                case "depend" -> throw BatchRules.dependency("-W " + item);
                case "stagein", "stageout" -> stage(name.equals("stagein"), value, place);
                default -> draft.notHonoured(place, "-W " + item, BatchRules.NO_MATCH);
            }
        }
    }

    private void stage(boolean in, String files, Place place) {
        String[] ends = files.split("@", 2);
        if (ends.length < 2) {
            throw new IllegalArgumentException(Values.quoted(files) + " is nothing to stage: write NAME@HOST:PATH");
        }
        String here = withoutHost(ends[1], place);
        if (in) {
            draft.input(here, ends[0], place);
        } else {
            draft.output(ends[0]);
            if (!JobPaths.requireInside(here).equals(JobPaths.requireInside(ends[0]))) {
                draft.notHonoured(place, here, "an output is fetched under the name that the task gave it");
            }
        }
    }

    private void conventions() {
        boolean array = draft.array().isPresent();
        String out = logName(stdout, ".o", ".OU");
        String err = logName(stderr, ".e", ".ER");
        draft.stdout(join.equals("eo") ? err : out);
        draft.stderr(err);
        draft.join(!join.equals("n"));
        JobScript.warnOfUse(
                "PBS_NODEFILE", "PBS_NODEFILE is not set: a task has one host, and NCPUS counts its CPUs", file, draft);
        if (array) {
            JobScript.warnOfUse(
                    "PBS_JOBID",
                    "PBS_JOBID is the same in every subjob: tell them apart by PBS_ARRAY_INDEX",
                    file,
                    draft);
            provideFact(draft, Fact.JOB_ID, "{}[]." + SERVER, "PBS_JOBID", "PBS_ARRAY_ID");
            provideFact(draft, Fact.TASK_INDEX, "{}", "PBS_ARRAY_INDEX", "PBS_ARRAYID");
        }
        provideFact(draft, Fact.JOB_ID, "{}." + SERVER, "PBS_JOBID");
        provideFact(draft, Fact.FOLDER, "{}", "PBS_O_WORKDIR", "PBS_JOBDIR");
        provide(draft, draft.name().orElse("STDIN"), "PBS_JOBNAME");
        provide(draft, "PBS_BATCH", "PBS_ENVIRONMENT");
        provide(draft, QUEUE, "PBS_QUEUE", "PBS_O_QUEUE");
        provide(draft, draft.needs().cpus(), "NCPUS", "OMP_NUM_THREADS");
        provide(draft, System.getProperty("os.name"), "PBS_O_SYSTEM");
        for (String name : List.of("HOME", "LANG", "LOGNAME", "MAIL", "PATH", "SHELL", "TZ")) {
            Optional.ofNullable(draft.environment().get(name))
                    .ifPresent(value -> provide(draft, value, "PBS_O_" + name));
        }
        draft.script()
                .filter(text -> !text.startsWith("#!"))
                .ifPresent(text -> shell.ifPresent(path -> draft.script("#!" + path + "\n" + text)));
    }

    private String logName(Optional<String> asked, String usualEnding, String endingInDirectory) {
        boolean array = draft.array().isPresent();
        if (asked.isEmpty()) {
            return BatchRules.fileName(draft) + usualEnding + (array ? "{job}.{task}" : "{job}");
        }
        String path = asked.get();
        if (path.endsWith("/") || Files.isDirectory(file.folder().resolve(path))) {
            return path + (array ? "/{job}[{task}]." : "/{job}.") + SERVER + endingInDirectory;
        }
        return path.replace("^array_index^", "{task}");
    }
}
