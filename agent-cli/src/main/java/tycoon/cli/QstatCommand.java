package tycoon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Job;
import tycoon.agent.Jobs;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

@Command(
        description = {
            "Lists your jobs as OpenPBS does. The states are Q (queued), R (running), B (an array has begun), H (held: out of money), E (exiting),"
                    + " X (a subjob has ended) and F (finished). A job's time counts from its submission. 'tycoon jobs' tells more.",
            ""
        },
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon qstat -t '7[]'", "  tycoon qstat -xf 8.broker"})
final class QstatCommand implements Callable<Integer> {
    private final Context context;
    private final Map<JobId, Job> found = new HashMap<>();
    private final Map<JobId, JobSpec> specs = new HashMap<>();
    private int status = Program.SUCCESS;

    @Option(names = "-f", description = "Every attribute, one to a line.")
    private boolean full;

    @Option(names = "-x", description = "Finished jobs too.")
    private boolean finishedToo;

    @Option(names = "-t", description = "The subjobs of arrays too.")
    private boolean subjobs;

    @Option(names = "-J", description = "Only arrays, or with -t only subjobs.")
    private boolean arraysOnly;

    @Option(names = "-p", description = "The percentage done in place of the time.")
    private boolean percent;

    @Option(names = "-a", description = "The alternate layout, which -u, -H, -i, -r, -n and -s also choose.")
    private boolean alternate;

    @Option(
            names = "-u",
            split = ",",
            paramLabel = "USER",
            description = "Only these users' jobs. Others' are for admins to see.")
    private List<String> users = new ArrayList<>();

    @Option(names = "-H", description = "Only finished jobs.")
    private boolean finishedOnly;

    @Option(names = "-i", description = "Only queued and held jobs.")
    private boolean idleOnly;

    @Option(names = "-r", description = "Only running jobs.")
    private boolean runningOnly;

    @Option(names = "-n", description = "Add a line with the hosts.")
    private boolean hosts;

    @Option(names = "-s", description = "Add a line with why a job waits or failed.")
    private boolean comments;

    @Option(names = "-1", description = "Put what -n and -s add on the job's own line.")
    private boolean oneLine;

    @Option(names = "-w", description = "Wider columns.")
    private boolean wide;

    @Option(names = "-E", description = "Sort by id.")
    private boolean sorted;

    @Mixin
    private BrokerOption broker;

    @Parameters(paramLabel = "ID", converter = PbsId.Reader.class, description = "A job, an array or subjobs.")
    private List<PbsId> ids = new ArrayList<>();

    QstatCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Jobs jobs = broker.jobs();
        List<QstatRow> rows = new ArrayList<>();
        if (ids.isEmpty()) {
            listed(jobs).filter(this::isShown).forEach(job -> rows.addAll(rowsOf(job, jobs)));
            rows.removeIf(row -> !isChosen(row.state()));
        }
        ids.forEach(id -> rows.addAll(named(id, jobs)));
        if (sorted || ids.isEmpty()) {
            rows.sort(Comparator.comparing(row -> row.job().id()));
        }
        if (!rows.isEmpty()) {
            context.terminal().verbatim(String.join("\n", lines(rows, jobs)));
        }
        return status;
    }

    /** A login name stands for whoever is asking, since {@code qstat -u $USER} is how people ask for their own jobs. */
    private Stream<JobStatus> listed(Jobs jobs) {
        List<String> names =
                users.stream().map(user -> user.replaceFirst("@.*", "")).toList();
        String login = context.environment().getOrDefault("USER", "");
        Stream<JobStatus> own = names.isEmpty() || names.contains(login)
                ? jobs.list(Integer.MAX_VALUE, false).stream()
                : Stream.empty();
        Stream<JobStatus> others = names.stream().allMatch(login::equals) ? Stream.empty() : visible(jobs).stream();
        Map<JobId, JobStatus> all = new TreeMap<>();
        Stream.concat(own, others.filter(job -> names.contains(job.owner().text())))
                .forEach(job -> all.put(job.id(), job));
        return all.values().stream();
    }

    private static List<JobStatus> visible(Jobs jobs) {
        try {
            return jobs.list(Integer.MAX_VALUE, true);
        } catch (Failure e) {
            if (e.code() != ErrorCode.FORBIDDEN) {
                throw e;
            }
            return jobs.list(Integer.MAX_VALUE, false);
        }
    }

    private boolean isShown(JobStatus job) {
        return !job.state().isOver() || finishedToo || finishedOnly;
    }

    private boolean isChosen(char state) {
        String chosen = (finishedOnly ? "F" : "") + (idleOnly ? "QH" : "") + (runningOnly ? "RB" : "");
        return chosen.isEmpty() || chosen.indexOf(state) >= 0;
    }

    private List<QstatRow> named(PbsId id, Jobs jobs) {
        Optional<Job> job;
        try {
            job = id.findIn(jobs);
        } catch (Failure e) {
            if (!e.code().isVerdict()) {
                throw e;
            }
            return complain(id.typed() + " " + e.problem().cause(), Program.FAILURE);
        }
        if (job.isEmpty()) {
            return complain("Unknown Job Id " + id.typed(), PbsId.UNKNOWN_JOB);
        }
        found.put(id.job(), job.get());
        JobStatus whole = job.get().status();
        if (!isShown(whole)) {
            return complain(
                    id.typed() + " Job has finished, use -x or -H to obtain historical job information",
                    PbsId.FINISHED_JOB);
        } else if (id.subjobs().isEmpty()) {
            return rowsOf(whole, jobs);
        }
        Set<Integer> indices = id.subjobs().get().indices().boxed().collect(Collectors.toSet());
        List<QstatRow> rows = subjobsOf(whole, jobs)
                .filter(row -> indices.contains(row.subjob().orElseThrow().index()))
                .toList();
        return rows.isEmpty() ? complain("Unknown Job Id " + id.typed(), PbsId.UNKNOWN_JOB) : rows;
    }

    private List<QstatRow> complain(String words, int exitStatus) {
        context.terminal().notice("qstat: " + words);
        status = Math.max(status, exitStatus);
        return List.of();
    }

    private List<QstatRow> rowsOf(JobStatus job, Jobs jobs) {
        QstatRow whole = new QstatRow(job, Optional.empty());
        boolean wanted = !arraysOnly || (whole.isArray() && !subjobs);
        return Stream.concat(
                        wanted ? Stream.of(whole) : Stream.empty(),
                        subjobs && whole.isArray() ? subjobsOf(job, jobs) : Stream.empty())
                .toList();
    }

    private Stream<QstatRow> subjobsOf(JobStatus job, Jobs jobs) {
        return tasksOf(job, jobs).map(task -> new QstatRow(job, Optional.of(task)));
    }

    private Stream<TaskStatus> tasksOf(JobStatus job, Jobs jobs) {
        return found
                .computeIfAbsent(job.id(), jobs::find)
                .tasks(BrokerApi.TaskSelection.ALL, job.tasks().total())
                .stream();
    }

    private JobSpec specOf(QstatRow row, Jobs jobs) {
        return specs.computeIfAbsent(
                row.job().id(), id -> found.computeIfAbsent(id, jobs::find).spec());
    }

    private List<String> lines(List<QstatRow> rows, Jobs jobs) {
        QstatText text = new QstatText(context.clock(), wide);
        List<String> lines = new ArrayList<>();
        if (full) {
            rows.forEach(row -> lines.add(text.full(row, specOf(row, jobs), onlyTask(row, jobs))));
        } else if (Stream.of(alternate, !users.isEmpty(), finishedOnly, idleOnly, runningOnly, hosts, comments)
                .anyMatch(given -> given)) {
            lines.add(text.alternateHeading());
            rows.forEach(row -> lines.add(text.alternate(row, specOf(row, jobs)) + notes(row, jobs)));
        } else {
            lines.add(text.usualHeading(percent));
            rows.forEach(row -> lines.add(text.usual(row, percent)));
        }
        return lines;
    }

    private Optional<TaskStatus> onlyTask(QstatRow row, Jobs jobs) {
        return row.isArray()
                ? Optional.empty()
                : row.subjob().or(() -> tasksOf(row.job(), jobs).findFirst());
    }

    private String notes(QstatRow row, Jobs jobs) {
        String gap = oneLine ? "" : "\n";
        return (hosts ? gap + QstatText.note(hostsOf(row, jobs)) : "")
                + (comments ? gap + QstatText.note(row.comment().orElse("")) : "");
    }

    /** A listing leaves the hosts out. */
    private String hostsOf(QstatRow row, Jobs jobs) {
        JobStatus job = row.isArray()
                ? found.computeIfAbsent(row.job().id(), jobs::find).status()
                : row.job();
        return new QstatRow(job, onlyTask(row, jobs)).hosts();
    }
}
