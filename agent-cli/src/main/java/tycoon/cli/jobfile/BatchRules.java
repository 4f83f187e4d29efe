package tycoon.cli.jobfile;

import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tycoon.protocol.broker.JobPaths;
import tycoon.protocol.broker.JobSpec;

/** What is the same for the jobs of every batch system: what cannot be had here, and what is said of it. */
final class BatchRules {
    static final String NO_MATCH = "Tycoon has nothing like it";
    static final String NO_MAIL = "Tycoon sends no mail";
    static final String NO_QUEUES = "a larger budget buys a larger share, and --queue names a team's queue";
    static final String NO_ACCOUNTS = "the job is paid for by its budget";
    static final String NO_CPU_LIMIT = "only the time by the clock can be limited";

    /** What describes the submitter's machine or session would mislead a VM, and Tycoon's own variables hold secrets. */
    private static final Pattern LOCAL_VARIABLE = Pattern.compile(
            "(TYCOON|PBS|SLURM|SSH|XDG|LD|SUDO)_.*|PATH|HOME|USER|LOGNAME|SHELL|PWD|OLDPWD|TMPDIR|HOSTNAME|DISPLAY|SHLVL|_");

    private BatchRules() {}

    static IllegalArgumentException severalHosts(String directive) {
        return new IllegalArgumentException(
                Values.quoted(directive)
                        + " spreads one task over several hosts, and a task runs on one: ask for one node, or make it an array");
    }

    static IllegalArgumentException dependency(String directive) {
        return new IllegalArgumentException(Values.quoted(directive)
                + " waits for another job, and jobs start at once: remove it, and submit the other first with --wait");
    }

    static IllegalArgumentException delay(String directive) {
        return new IllegalArgumentException(Values.quoted(directive)
                + " holds the job back, and jobs start at once: remove it, and submit the job when it should start");
    }

    static IllegalArgumentException gpus(String directive) {
        return new IllegalArgumentException(
                Values.quoted(directive) + " asks for a GPU, and VMs have none: remove it if the job can do without");
    }

    static IllegalArgumentException otherDirectory(String directive) {
        return new IllegalArgumentException(Values.quoted(directive)
                + " names another working directory, and a task starts in the job's folder: remove it, and use cd");
    }

    static void exportAll(String directive, Place place, JobDraft draft) {
        new TreeMap<>(draft.environment()).forEach((name, value) -> {
            if (name.matches("[A-Za-z_][A-Za-z0-9_]{0,254}")
                    && !LOCAL_VARIABLE.matcher(name).matches()) {
                draft.provide(new JobSpec.Variable(name, value));
            }
        });
        draft.warn(
                place,
                Values.quoted(directive) + " sends your environment along, but for Tycoon's own variables and those,"
                        + " such as PATH and HOME, that describe this machine");
    }

    static void forbidRerun(String directive, Place place, JobDraft draft) {
        draft.backups(false);
        draft.warn(
                place,
                Values.quoted(directive)
                        + " turns backup copies off, but a task that is lost with its host still runs again");
    }

    /** The path of a log, unless it is to be thrown away. */
    static Optional<String> log(String path, Place place, JobDraft draft) {
        if (path.equals("/dev/null")) {
            draft.notHonoured(place, path, "logs are always kept");
            return Optional.empty();
        }
        JobPaths.requireInside(path);
        return Optional.of(path);
    }

    /** The job's name as one part of a path. */
    static String fileName(JobDraft draft) {
        return draft.name().orElse("job").replaceAll("[/{}]", "_");
    }

    static void provide(JobDraft draft, Object value, String... names) {
        for (String name : names) {
            draft.provide(new JobSpec.Variable(name, value.toString()));
        }
    }

    /** Provides variables in whose value {@code {}} stands for a fact. */
    static void provideFact(JobDraft draft, JobSpec.Fact fact, String value, String... names) {
        for (String name : names) {
            draft.provide(new JobSpec.Variable(name, value, Optional.of(fact)));
        }
    }
}
