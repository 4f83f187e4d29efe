package tycoon.broker;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobStatus;
import tycoon.service.Daemons;
import tycoon.service.Pulse;
import tycoon.service.Vitals;

/** The broker's metrics, which count jobs and tasks and say nothing of whose they are or what they spend. */
final class Gauges implements AutoCloseable {
    private static final Duration EVERY = Duration.ofSeconds(2);

    private final Store store;
    private final Pulse database = new Pulse(System::nanoTime);
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Daemons.named("gauges"));

    Gauges(Store store, Vitals vitals) {
        this.store = store;
        vitals.require("database", database::isSteady);
        for (JobStatus.State state : EnumSet.range(JobStatus.State.STAGING, JobStatus.State.REFUNDING)) {
            vitals.gauge(
                    "tycoon.broker.jobs",
                    "Jobs that are not over, by state",
                    () -> statuses().filter(job -> job.state() == state).count(),
                    "state",
                    state.name().toLowerCase(Locale.ROOT));
        }
        String tasks = "Tasks that have no result, by state";
        vitals.gauge(
                "tycoon.broker.tasks",
                tasks,
                () -> statuses().mapToLong(job -> job.tasks().waiting()).sum(),
                "state",
                "waiting");
        vitals.gauge(
                "tycoon.broker.tasks",
                tasks,
                () -> statuses().mapToLong(job -> job.tasks().running()).sum(),
                "state",
                "running");
        vitals.gauge(
                "tycoon.broker.silent.vms",
                "Jobs' VMs whose hosts do not answer",
                () -> store.openJobs()
                        .flatMap(job -> job.wanted().stream())
                        .filter(Vm::isSilent)
                        .count());
        Daemons.repeat(timer, EVERY, "try the database", this::tryDatabase);
    }

    private Stream<JobStatus> statuses() {
        return store.openJobs().map(job -> Statuses.of(job, store.now(), false));
    }

    private void tryDatabase() {
        try {
            store.read(sql -> new JobTable(sql).nextId());
            database.beat();
        } catch (Failure logged) {
            // The pulse grows faint.
        }
    }

    @Override
    public void close() throws InterruptedException {
        timer.shutdown();
        timer.awaitTermination(EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }
}
