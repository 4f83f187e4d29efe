package tycoon.cli;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tycoon.cli.jobfile.PbsJob;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

/** The three layouts of {@code qstat}. Scripts cut them by column, so they keep OpenPBS's widths. */
final class QstatText {
    private static final String NONE = "--";
    private static final int WIDE_ID = 30;

    private final Instant now;
    private final boolean wide;
    private final DateTimeFormatter dates;

    QstatText(Clock clock, boolean wide) {
        this.now = clock.instant();
        this.wide = wide;
        this.dates = DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US)
                .withZone(ZoneId.systemDefault());
    }

    String usualHeading(boolean percent) {
        return line(usualWidths(), "Job id", "Name", "User", percent ? "% done" : "Time Use", "S", "Queue") + "\n"
                + rule(usualWidths());
    }

    String usual(QstatRow row, boolean percent) {
        Object use = percent
                ? row.percentDone()
                : row.elapsed(now).map(QstatText::time).orElse("0");
        return line(usualWidths(), row.id(), row.name(), row.job().owner(), use, row.state(), queue(row));
    }

    private int[] usualWidths() {
        return wide ? new int[] {WIDE_ID, 15, 15, -8, 1, 15} : new int[] {17, 16, 16, -8, 1, 5};
    }

    String alternateHeading() {
        int[] widths = alternateWidths();
        return String.join(
                "\n",
                "",
                PbsJob.SERVER + ":",
                line(widths, "", "", "", "", "", "", "", "Req'd ", "Req'd", "", "Elap"),
                line(
                        widths,
                        "Job ID",
                        "Username",
                        "Queue",
                        "Jobname",
                        "SessID",
                        "NDS",
                        "TSK",
                        "Memory",
                        "Time",
                        "S",
                        "Time"),
                rule(widths));
    }

    String alternate(QstatRow row, JobSpec spec) {
        JobSpec.Needs needs = spec.needsOrUsual();
        return line(
                alternateWidths(),
                row.id(),
                row.job().owner(),
                queue(row),
                row.name(),
                NONE,
                1,
                needs.cpus(),
                needs.memoryBytes() > 0 ? size(needs.memoryBytes()) : NONE,
                spec.faultsOrUsual().timeLimit().map(QstatText::shortTime).orElse(NONE),
                row.state(),
                row.elapsed(now).map(QstatText::shortTime).orElse(NONE));
    }

    private int[] alternateWidths() {
        return wide
                ? new int[] {WIDE_ID, 15, 15, 15, -8, -4, -5, -6, 5, 1, 5}
                : new int[] {15, 8, 8, 10, -6, -3, -3, -6, 5, 1, 5};
    }

    /** A line under a job's own. */
    static String note(String text) {
        return "   " + (text.isEmpty() ? NONE : Printable.of(text, Integer.MAX_VALUE));
    }

    /** Every attribute, one to a line. The task is the row's only one, if it has only one. */
    String full(QstatRow row, JobSpec spec, Optional<TaskStatus> task) {
        JobStatus job = row.job();
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("Job_Name", row.name());
        all.put("Job_Owner", job.owner() + "@" + PbsJob.SERVER);
        task.flatMap(TaskStatus::ranFor)
                .or(() -> row.elapsed(now))
                .ifPresent(time -> all.put("resources_used.walltime", time(time)));
        all.put("resources_used.budget", job.spent());
        all.put("job_state", row.state());
        all.put("queue", queue(row));
        all.put("server", PbsJob.SERVER);
        all.put("ctime", dates.format(job.submitted()));
        all.put("exec_host", task.isPresent() ? new QstatRow(job, task).hosts() : row.hosts());
        all.put("Join_Path", spec.resultsOrUsual().joined() ? "oe" : "n");
        all.put("Rerunable", spec.faultsOrUsual().backups() ? "True" : "False");
        all.put("Resource_List.budget", job.budget());
        if (spec.needsOrUsual().memoryBytes() > 0) {
            all.put("Resource_List.mem", size(spec.needsOrUsual().memoryBytes()));
        }
        all.put("Resource_List.ncpus", spec.needsOrUsual().cpus());
        all.put("Resource_List.nodect", 1);
        spec.faultsOrUsual().timeLimit().ifPresent(limit -> all.put("Resource_List.walltime", time(limit)));
        row.comment().ifPresent(comment -> all.put("comment", comment));
        job.ended().ifPresent(end -> all.put("obittime", dates.format(end)));
        task.flatMap(TaskStatus::exitStatus).ifPresent(status -> all.put("Exit_status", status));
        row.subjob().ifPresent(subjob -> all.put("array_index", subjob.index()));
        if (row.isArray()) {
            JobStatus.Counts counts = job.tasks();
            all.put("array", "True");
            all.put(
                    "array_state_count",
                    "Queued:" + counts.waiting() + " Running:" + counts.running() + " Exiting:0 Expired:"
                            + (counts.done() + counts.failed() + counts.cancelled()));
            all.put("array_indices_submitted", spec.tasks());
        }
        return all.entrySet().stream()
                .filter(entry -> !entry.getValue().toString().isEmpty())
                .map(entry -> "    " + entry.getKey() + " = "
                        + Printable.of(entry.getValue().toString(), Integer.MAX_VALUE) + "\n")
                .collect(Collectors.joining("", "Job Id: " + row.id() + "\n", ""));
    }

    /** A negative width sets a cell flush right. One that is cut ends in a star. */
    private static String line(int[] widths, Object... cells) {
        StringJoiner line = new StringJoiner(" ");
        for (int column = 0; column < cells.length; column++) {
            int width = Math.abs(widths[column]);
            String text = Printable.of(cells[column].toString(), Integer.MAX_VALUE);
            if (text.length() > width && column < cells.length - 1) {
                text = text.substring(0, width - 1) + "*";
            }
            String padding = " ".repeat(Math.max(0, width - text.length()));
            line.add(widths[column] < 0 ? padding + text : text + padding);
        }
        return line.toString().stripTrailing();
    }

    private static String rule(int[] widths) {
        return IntStream.of(widths)
                .mapToObj(width -> "-".repeat(Math.abs(width)))
                .collect(Collectors.joining(" "));
    }

    private static String time(Duration time) {
        Duration span = time.isNegative() ? Duration.ZERO : time;
        return String.format(Locale.ROOT, "%02d:%02d:%02d", span.toHours(), span.toMinutesPart(), span.toSecondsPart());
    }

    private static String shortTime(Duration time) {
        return time(time).replaceFirst(":[0-9]+$", "");
    }

    /** In the largest unit that leaves no fraction. */
    private static String size(long bytes) {
        int power = Math.min(Long.numberOfTrailingZeros(bytes) / 10, 4);
        return (bytes >> (10 * power)) + List.of("b", "kb", "mb", "gb", "tb").get(power);
    }

    private static String queue(QstatRow row) {
        return row.job().queue().map(Name::text).orElse(PbsJob.QUEUE);
    }
}
