package tycoon.cli.jobfile;

import static tycoon.cli.jobfile.BatchRules.provide;
import static tycoon.cli.jobfile.BatchRules.provideFact;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobSpec.Fact;
import tycoon.protocol.broker.TaskArray;

/** A script as {@code sbatch} would take it. */
final class SlurmJob {
    private static final Pattern FIELD = Pattern.compile("%([0-9]*)(.?)");

    private final JobDraft draft;
    private final Place file;
    private Optional<String> stdout = Optional.empty();
    private Optional<String> stderr = Optional.empty();
    private int processes = 1;
    private int cpusEach = 1;
    private long bytesPerCpu;

    SlurmJob(JobDraft draft, Place file) {
        this.draft = draft;
        this.file = file;
        draft.conventions(this::conventions);
    }

    void read(List<Directive> directives) {
        for (Directive directive : directives) {
            if (directive.kind() == Directive.Kind.SBATCH) {
                directive.place().read(() -> read(directive, directive.place()));
            }
        }
    }

    private void read(Directive directive, Place place) {
        SlurmOptions options = new SlurmOptions();
        String unknown = String.join(" ", directive.parseInto(options));
        if (unknown.matches("(?i)hetjob|packjob")) {
            throw BatchRules.severalHosts(unknown);
        } else if (!unknown.isEmpty()) {
            draft.notHonoured(place, unknown, whyNot(unknown));
        }
        requireRunnable(options, directive.flags());
        options.name.ifPresent(draft::name);
        options.array.map(TaskArray::parse).ifPresent(draft::array);
        options.time.ifPresent(text -> draft.timeLimit(time(text)));
        options.stdout.ifPresent(path -> stdout = log(path, place));
        options.stderr.ifPresent(path -> stderr = log(path, place));
        options.stdin.filter(path -> !path.equals("/dev/null")).ifPresent(path -> {
            draft.stdin(path);
            draft.input(path, place);
        });
        options.constraint.ifPresent(features -> constrain(features, place));
        options.export.ifPresent(list -> export(list, place));
        options.resources.ifPresent(list -> draft.notHonoured(place, "--gres=" + list, BatchRules.NO_MATCH));
        if (options.noRequeue) {
            BatchRules.forbidRerun("--no-requeue", place, draft);
        } else if (options.requeue) {
            draft.backups(true);
        }
        size(options);
    }

    private static String whyNot(String flags) {
        if (flags.startsWith("--mail")) {
            return BatchRules.NO_MAIL;
        } else if (flags.matches("(?s)(-p|-q|--partition|--qos|--priority|--nice).*")) {
            return BatchRules.NO_QUEUES;
        }
        return flags.matches("(?s)(-A|--account).*") ? BatchRules.NO_ACCOUNTS : BatchRules.NO_MATCH;
    }

    private static void requireRunnable(SlurmOptions options, String typed) {
        if (options.nodes
                .filter(range -> Values.count(range.split("-", 2)[0]) > 1)
                .isPresent()) {
            throw BatchRules.severalHosts(typed);
        } else if (options.dependency.isPresent()) {
            throw BatchRules.dependency(typed);
        } else if (options.hold
                || options.begin.filter(time -> !time.equalsIgnoreCase("now")).isPresent()) {
            throw BatchRules.delay(typed);
        } else if (options.gpus.filter(count -> !count.equals("0")).isPresent()
                || options.resources
                        .filter(list -> list.contains("gpu") && !list.matches("gpu:0"))
                        .isPresent()) {
            throw BatchRules.gpus(typed);
        } else if (options.directory.filter(path -> !path.matches("\\./?")).isPresent()) {
            throw BatchRules.otherDirectory(typed);
        }
    }

    /** Slurm runs the script once however many tasks it asks for, and gives it the CPUs of them all. */
    private void size(SlurmOptions options) {
        options.tasks.ifPresent(count -> processes = Values.count(count));
        options.cpus.ifPresent(count -> cpusEach = Values.count(count));
        options.memoryPerCpu.ifPresent(text -> bytesPerCpu = bytes(text));
        options.memory.ifPresent(text -> {
            draft.memory(bytes(text));
            bytesPerCpu = 0;
        });
        draft.cpus((long) processes * cpusEach);
        if (bytesPerCpu > 0) {
            draft.memory(Values.times(bytesPerCpu, draft.needs().cpus()));
        }
    }

    private void constrain(String features, Place place) {
        if (features.matches("[\\w&,-]+")) {
            Stream.of(features.split("[&,]", -1)).forEach(feature -> draft.label(new Name(Values.lower(feature))));
        } else {
            draft.notHonoured(
                    place, "--constraint=" + features, "a job can only ask for labels that a host has all of");
        }
    }

    private void export(String list, Place place) {
        for (String item : Quoting.items(list)) {
            if (item.equalsIgnoreCase("ALL")) {
                BatchRules.exportAll("--export=ALL", place, draft);
            } else if (!item.matches("(?i)NONE|NIL")) {
                draft.export(item);
            }
        }
    }

    private Optional<String> log(String pattern, Place place) {
        FIELD.matcher(pattern).results().forEach(field -> {
            if (field.group(2).isEmpty() || !"%AaJjntux".contains(field.group(2))) {
                draft.notHonoured(place, field.group(), "it stays in the file's name as it is");
            } else if (!field.group(1).isEmpty()) {
                draft.notHonoured(place, field.group(), "numbers in a file's name are not padded");
            }
        });
        return BatchRules.log(pattern, place, draft);
    }

    private String logName(String pattern) {
        return FIELD.matcher(pattern)
                .replaceAll(field -> Matcher.quoteReplacement(
                        switch (field.group(2)) {
                            case "%" -> "%";
                            case "A" -> "{job}";
                            case "a" -> "{task}";
                            case "j", "J" -> draft.array().isPresent() ? "{job}_{task}" : "{job}";
                            case "n", "t" -> "0";
                            case "u" -> draft.environment().getOrDefault("USER", "user");
                            case "x" -> BatchRules.fileName(draft);
                            default -> field.group();
                        }));
    }

    private void conventions() {
        draft.stdout(logName(stdout.orElse("slurm-%j.out")));
        stderr.map(this::logName).ifPresent(draft::stderr);
        draft.join(stderr.isEmpty());
        JobScript.warnOfUse("(^|[\\s;&|(])srun\\s", "a VM has no srun: start the program by itself", file, draft);
        int cpus = draft.needs().cpus();
        provideFact(draft, Fact.JOB_ID, "{}", "SLURM_JOB_ID", "SLURM_JOBID");
        provideFact(draft, Fact.FOLDER, "{}", "SLURM_SUBMIT_DIR");
        provideFact(draft, Fact.HOST, "{}", "SLURM_JOB_NODELIST", "SLURM_NODELIST", "SLURMD_NODENAME");
        provide(draft, draft.name().orElse("sbatch"), "SLURM_JOB_NAME");
        provide(draft, 1, "SLURM_JOB_NUM_NODES", "SLURM_NNODES");
        provide(draft, 0, "SLURM_PROCID", "SLURM_LOCALID", "SLURM_NODEID");
        provide(draft, processes, "SLURM_NTASKS", "SLURM_NPROCS", "SLURM_TASKS_PER_NODE", "SLURM_NTASKS_PER_NODE");
        provide(draft, Math.max(1, cpus / processes), "SLURM_CPUS_PER_TASK");
        provide(draft, cpus, "SLURM_CPUS_ON_NODE", "SLURM_JOB_CPUS_PER_NODE");
        long mebibytes = draft.needs().memoryBytes() >> 20;
        if (mebibytes > 0) {
            provide(draft, mebibytes, "SLURM_MEM_PER_NODE");
            provide(draft, mebibytes / cpus, "SLURM_MEM_PER_CPU");
        }
        draft.array().ifPresent(this::describe);
    }

    private void describe(TaskArray array) {
        JobScript.warnOfUse(
                "SLURM_JOB_?ID",
                "SLURM_JOB_ID is the same in every task: tell them apart by SLURM_ARRAY_TASK_ID",
                file,
                draft);
        provideFact(draft, Fact.JOB_ID, "{}", "SLURM_ARRAY_JOB_ID");
        provideFact(draft, Fact.TASK_INDEX, "{}", "SLURM_ARRAY_TASK_ID");
        provide(draft, array.size(), "SLURM_ARRAY_TASK_COUNT");
        provide(draft, array.indexAt(0), "SLURM_ARRAY_TASK_MIN");
        provide(draft, array.indexAt(array.size() - 1), "SLURM_ARRAY_TASK_MAX");
        provide(draft, array.spans().get(0).step(), "SLURM_ARRAY_TASK_STEP");
    }

    /** Reads M, M:S, H:M:S, D-H, D-H:M or D-H:M:S. Zero is no limit. */
    static Optional<Duration> time(String text) {
        if (text.matches("(?i)infinite|unlimited|-1")) {
            return Optional.empty();
        } else if (!text.matches("([0-9]{1,9}-)?[0-9]{1,9}(:[0-9]{1,9}){0,2}")) {
            throw new IllegalArgumentException(
                    Values.quoted(text) + " is not a time: write minutes, or hours:minutes:seconds, or days-hours");
        }
        List<Duration> units =
                List.of(Duration.ofDays(1), Duration.ofHours(1), Duration.ofMinutes(1), Duration.ofSeconds(1));
        String[] parts = text.split("[-:]", -1);
        int first = text.contains("-") ? 0 : parts.length == 3 ? 1 : 2;
        Duration total = Duration.ZERO;
        for (int part = 0; part < parts.length; part++) {
            total = total.plus(units.get(first + part).multipliedBy(Long.parseLong(parts[part])));
        }
        return total.isZero() ? Optional.empty() : Optional.of(total);
    }

    private static long bytes(String text) {
        return Sizes.parse(text.matches("[0-9]+") ? text + "M" : text);
    }
}
