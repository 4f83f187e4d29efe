package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.protocol.broker.JobId;

/** Prints how fast empty tasks pass through the broker, from the start of the command to the refund. */
@Tag("alone")
class TasksBenchmark extends BrokerMarket {
    private static final int TASKS = 1000;

    @Test
    void aThousandEmptyTasks() {
        User user = newUser();
        for (int run = 1; run <= 5; run++) {
            long start = System.nanoTime();
            JobId job = submit(user, "--budget 10 --wait --array 1-" + TASKS, "true");
            double seconds = (System.nanoTime() - start) / 1e9;
            assertThat(finish(user, job).tasks().done()).isEqualTo(TASKS);
            System.out.printf(
                    "RESULT run %d: %d tasks in %.1f s, %.0f a second%n", run, TASKS, seconds, TASKS / seconds);
        }
    }
}
