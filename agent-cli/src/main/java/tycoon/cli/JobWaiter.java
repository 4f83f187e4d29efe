package tycoon.cli;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import tycoon.agent.Job;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobStatus;

/** Waits for a job, showing its progress on stderr: as a bar on a screen, and otherwise in a few plain lines. */
final class JobWaiter {
    private static final int BAR_WIDTH = 20;
    private static final int STEPS = 10;

    /** A reason is told once in this time, since a job of short tasks may keep coming back to it. */
    private static final Duration QUIET = Duration.ofMinutes(5);

    private final Terminal terminal;
    private final Clock clock;
    private final Map<String, Instant> told = new HashMap<>();
    private JobStatus.State lastState = JobStatus.State.UNKNOWN;
    private int lastStep = -1;

    private JobWaiter(Context context) {
        this.terminal = context.terminal();
        this.clock = context.clock();
    }

    /** Returns when the job is over: 0 if it is done, its one failed task's own status, or else 1. */
    static int await(Context context, Job job) {
        Terminal terminal = context.terminal();
        JobStatus end;
        try (OnInterrupt hook = new OnInterrupt(() -> terminal.notice("Job " + job.id() + " goes on. See 'tycoon jobs "
                + job.id() + "', or end it with 'tycoon cancel " + job.id() + "'."))) {
            end = job.await(new JobWaiter(context)::show);
        }
        terminal.notice(JobText.ending(end));
        if (end.state() == JobStatus.State.DONE) {
            return Program.SUCCESS;
        } else if (end.state() != JobStatus.State.FAILED || end.tasks().failed() != 1) {
            return Program.FAILURE;
        }
        return job.tasks(BrokerApi.TaskSelection.FAILED, 1).stream()
                .flatMap(task -> task.exitStatus().stream())
                .filter(status -> status > 0 && status < 256)
                .findFirst()
                .orElse(Program.FAILURE);
    }

    private void show(JobStatus job) {
        if (job.state().isOver()) {
            return;
        }
        Instant now = clock.instant();
        boolean newlyPaused = job.state() == JobStatus.State.PAUSED && lastState != job.state();
        JobText.hindrance(job).ifPresent(sentence -> {
            // Figures in a reason change from one look to the next.
            String kind = sentence.replaceAll("[0-9.]+", "");
            if (newlyPaused || told.getOrDefault(kind, Instant.MIN).isBefore(now.minus(QUIET))) {
                told.put(kind, now);
                terminal.notice(sentence);
            }
        });
        int step = STEPS * JobText.ended(job) / Math.max(1, job.tasks().total());
        if (terminal.errorsAreOnScreen()) {
            int filled =
                    BAR_WIDTH * JobText.ended(job) / Math.max(1, job.tasks().total());
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + JobText.progress(job, now);
            terminal.redraw(line.substring(0, Math.min(line.length(), Terminal.WIDTH - 1)));
        } else if (job.state() == JobStatus.State.RUNNING
                && (step != lastStep || lastState == JobStatus.State.PAUSED)) {
            lastStep = step;
            terminal.notice("Job " + job.id() + ": " + JobText.progress(job, now) + ".");
        }
        lastState = job.state();
    }
}
