package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tycoon.agent.Job;
import tycoon.agent.LogSink;
import tycoon.cli.Table;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskArray;
import tycoon.security.Bytes;

/** The demo's batch job. Task N counts the primes up to N times 100,000. */
final class DemoJob {
    private static final Credits BUDGET = Credits.of(10);
    private static final int STEP = 100_000;
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String COUNT = "seq $((TYCOON_TASK_INDEX * " + STEP + ")) | factor | grep -c ': [0-9][0-9]*$'";

    private final Job job;

    /** Submits it. */
    DemoJob(DemoTenant owner) {
        JobSpec spec = new JobSpec(
                Optional.of("primes"),
                JobSpec.Program.of(List.of("sh", "-c", COUNT)),
                Optional.of(TaskArray.parse("1-4")),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        this.job = owner.submit(spec, BUDGET);
    }

    JobStatus awaitDone(Clock clock) {
        JobStatus end = job.awaitUntil(clock.instant().plus(PATIENCE));
        if (end.state() != JobStatus.State.DONE) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the job is not done"
                            + end.reason().map(reason -> ": " + reason).orElse(""),
                    "'tycoon doctor' checks this machine.");
        }
        return end;
    }

    /** What each task printed. */
    Table answers() {
        Map<Integer, String> printed = new TreeMap<>();
        job.logs(false, new LogSink() {
            @Override
            public void output(Optional<Integer> task, Bytes stdout, Bytes stderr) {
                printed.merge(task.orElseThrow(), new String(stdout.toArray(), UTF_8), String::concat);
            }

            @Override
            public void restarted(Optional<Integer> task) {
                printed.remove(task.orElseThrow());
            }

            @Override
            public void ended(Optional<Integer> task) {}
        });
        Table table = new Table("TASK", ">UP TO", ">PRIMES");
        printed.forEach((index, count) -> table.row(index, index * STEP, count.strip()));
        return table;
    }
}
