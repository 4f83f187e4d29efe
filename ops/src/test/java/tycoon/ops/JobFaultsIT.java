package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;

class JobFaultsIT extends BrokerMarket {
    /** Each start of a task leaves a line in its VM, and the last thing that a task does is to print them all. */
    private static final String COUNTED =
            "echo $TYCOON_TASK_INDEX $(date +%N) >> /var/tmp/starts; sleep 2; cat /var/tmp/starts";

    @Test
    void afterTheBrokerIsKilledRunningTasksAreAdoptedAndNoneStartsTwice() {
        User user = newUser();
        JobId job = submit(user, "--budget 10 --array 1-16 --no-backups", COUNTED);
        await().until(() -> peek(user, job).tasks(), tasks -> tasks.done() >= 2 && tasks.running() >= 2);

        market.kill("broker");
        user.tycoon("jobs").refused(1, "broker");
        market.admin.tycoon("up --detach --dir", market.directory).ok();

        JobStatus status = finish(user, job);
        assertThat(status.tasks().done()).isEqualTo(16);
        assertThat(user.tycoon("logs", job).ok().lines().distinct().map(start -> start.split(" ")[0]))
                .hasSize(16)
                .doesNotHaveDuplicates();
        assertThat(user.balance().available()).isEqualTo(Credits.of(1000).minus(status.spent()));
    }

    @Test
    void aLostHostsTasksRunElsewhereAndWhatItHeldComesBackWithIt() {
        User user = newUser();
        JobId job = submit(user, "--budget 10 --array 1-12", "sleep 2; echo $TYCOON_TASK_INDEX");
        await().until(() -> peek(user, job).hosts().stream()
                        .filter(host -> host.running() > 0)
                        .count()
                == 2);

        market.kill("host1");
        try {
            JobStatus status = finish(user, job);
            assertThat(status.state()).isEqualTo(JobStatus.State.DONE);
            assertThat(status.unsettled()).isGreaterThan(Credits.ZERO);
            assertThat(user.tycoon("logs", job).ok().lines())
                    .containsExactlyElementsOf(IntStream.rangeClosed(1, 12)
                            .mapToObj(Integer::toString)
                            .toList());
        } finally {
            market.admin.tycoon("up --detach --dir", market.directory).ok();
        }

        await().until(() -> peek(user, job).unsettled().isZero());
        await().until(() -> user.agent()
                .balance()
                .available()
                .equals(Credits.of(1000).minus(peek(user, job).spent())));
        assertThat(finish(user, job).refunded()).isGreaterThan(Credits.of(9));
    }
}
