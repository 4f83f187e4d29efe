package tycoon.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

/** Jobs and tasks laid out for a terminal. */
final class JobSheet {
    /** The most hosts, and the most failed tasks, that one job's sheet lists. */
    static final int MAX_ROWS = 10;

    private static final int LABEL_WIDTH = 10;
    private static final int MAX_TEXT = 1000;

    private JobSheet() {}

    /** A line for each job, and under it why it waits or failed. */
    static String list(List<JobStatus> jobs, boolean withOwners, Instant now) {
        Table table =
                new Table(">ID", "STATE", ">DONE", ">SPENT", ">BUDGET", ">LEFT", withOwners ? "OWNER NAME" : "NAME");
        for (JobStatus job : jobs) {
            table.row(
                    job.id(),
                    JobText.word(job.state()),
                    job.tasks().done() + "/" + job.tasks().total(),
                    Figures.credits(job.spent()),
                    job.queue().isPresent() ? "queue" : Figures.credits(job.budget()),
                    JobText.timeLeft(job, now).orElse("-"),
                    "");
        }
        List<String> rows = table.render().lines().toList();
        int column = rows.get(0).indexOf(withOwners ? "OWNER" : "NAME");
        int ownerWidth = jobs.stream().mapToInt(job -> owner(job).length()).reduce("OWNER".length(), Math::max) + 2;
        StringJoiner text = new StringJoiner("\n");
        text.add(withOwners ? rows.get(0).substring(0, column) + padded("OWNER", ownerWidth) + "NAME" : rows.get(0));
        for (int index = 0; index < jobs.size(); index++) {
            JobStatus job = jobs.get(index);
            text.add(cut(padded(rows.get(index + 1), column)
                    + (withOwners ? padded(owner(job), ownerWidth) : "")
                    + job.name().orElse("")));
            int indent = rows.get(0).indexOf("STATE");
            why(job).ifPresent(why -> text.add(" ".repeat(indent) + folded(why, indent)));
        }
        return text.toString();
    }

    private static String owner(JobStatus job) {
        return Printable.of(job.owner().text(), 12);
    }

    private static Optional<String> why(JobStatus job) {
        return job.state() == JobStatus.State.PAUSED ? JobText.hindrance(job) : job.reason();
    }

    static String one(JobStatus job, List<TaskStatus> failed, List<JobEvent> events, Instant now) {
        StringJoiner text = new StringJoiner("\n");
        text.add(cut("Job " + job.id() + " of " + job.owner()
                + job.name().map(name -> ": " + name).orElse("")));
        text.add(field("State", JobText.word(job.state())));
        why(job).ifPresent(why -> text.add(field("Why", why)));
        text.add(field("Tasks", counts(job.tasks())));
        job.stage()
                .filter(stage -> job.state() != JobStatus.State.DONE)
                .ifPresent(stage -> text.add(field("Stage", stage.text())));
        job.queue().ifPresent(queue -> text.add(field("Queue", queue.text())));
        job.guarantee().ifPresent(kind -> text.add(field("Guarantee", kind.toString())));
        job.preemption()
                .ifPresent(times -> text.add(field(
                        "Made way",
                        "suspended " + times.suspended() + ", killed " + times.killed() + "; "
                                + Durations.format(times.workLost()) + " of work lost")));
        text.add(field("Credits", money(job)));
        text.add(field("Submitted", Figures.time(job.submitted())));
        if (job.ended().isPresent()) {
            text.add(field("Ended", Figures.time(job.ended().get())));
        } else {
            text.add(field("Deadline", when(job.deadline(), now)));
            job.expectedFinish().ifPresent(time -> text.add(field("Expected", when(time, now))));
        }
        job.filesKeptUntil().ifPresent(time -> text.add(field("Files", "kept until " + Figures.time(time))));
        if (!job.hosts().isEmpty()) {
            text.add("\n" + hosts(job.hosts()));
        }
        if (!failed.isEmpty()) {
            text.add("\n" + tasks(failed) + more(job.tasks().failed() - failed.size(), "--tasks"));
        }
        if (!events.isEmpty()) {
            Table table = new Table("TIME (UTC)", "EVENT");
            events.forEach(event -> table.row(Figures.time(event.time()), event.message()));
            text.add("\n" + table.render());
        }
        return text.toString();
    }

    private static String counts(JobStatus.Counts tasks) {
        return tasks.done() + " of " + tasks.total() + " done" + some(tasks.running(), "running")
                + some(tasks.waiting(), "waiting") + some(tasks.failed(), "failed")
                + some(tasks.cancelled(), "cancelled");
    }

    private static String some(int count, String what) {
        return count == 0 ? "" : ", " + count + " " + what;
    }

    private static String money(JobStatus job) {
        return Figures.credits(job.spent()) + (job.queue().isPresent() ? "" : " of " + Figures.credits(job.budget()))
                + " spent"
                + (job.refunded().isZero() || job.queue().isPresent()
                        ? ""
                        : ", " + Figures.credits(job.refunded()) + " refunded")
                + (job.ended().isPresent() ? "" : ", bidding " + Figures.perHour(job.rate()) + " an hour")
                + (job.unsettled().isZero()
                        ? ""
                        : "; " + Figures.credits(job.unsettled())
                                + " of what is spent lies with a lost host, and comes back unless that charged it");
    }

    private static String when(Instant time, Instant now) {
        return Figures.time(time)
                + (time.isAfter(now) ? " (in " + Durations.format(Duration.between(now, time)) + ")" : " (past)");
    }

    private static String hosts(List<JobStatus.Host> hosts) {
        Table table = new Table("HOST", ">SHARE", ">BID/H", ">RUNNING", ">FINISHED", "DOING");
        hosts.stream()
                .limit(MAX_ROWS)
                .forEach(host -> table.row(
                        host.host(),
                        Figures.percent(host.share()),
                        Figures.perHour(host.bid()),
                        host.running(),
                        host.finished(),
                        host.doing()));
        return table.render() + more(hosts.size() - MAX_ROWS, "--json");
    }

    private static String more(int count, String option) {
        return count > 0 ? "\nand " + count + " more, which " + option + " lists" : "";
    }

    static String tasks(List<TaskStatus> tasks) {
        Table table = new Table(">TASK", "STATE", "HOST", ">RAN", ">EXIT", "DETAIL");
        for (TaskStatus task : tasks) {
            boolean retried = task.failures() > (task.state() == TaskStatus.State.FAILED ? 1 : 0);
            table.row(
                    task.index(),
                    JobText.word(task.state()),
                    task.host().map(Name::text).orElse("-"),
                    task.ranFor().map(Durations::format).orElse("-"),
                    task.exitStatus().map(String::valueOf).orElse("-"),
                    (task.reason().orElse("") + (retried ? " (failed runs: " + task.failures() + ")" : "")).strip());
        }
        return table.render();
    }

    static String field(String label, String value) {
        return "  " + padded(label, LABEL_WIDTH) + " " + folded(value, LABEL_WIDTH + 3);
    }

    private static String folded(String text, int indent) {
        return Table.fold(Printable.of(text, MAX_TEXT), indent);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    private static String cut(String line) {
        String text = line.stripTrailing();
        return Printable.of(text, text.length() > Terminal.WIDTH ? Terminal.WIDTH - "...".length() : Terminal.WIDTH);
    }
}
