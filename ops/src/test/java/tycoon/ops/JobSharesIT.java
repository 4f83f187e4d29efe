package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.broker.JobId;

/** Counts the tasks that jobs finish, each of which is the same short piece of arithmetic. */
@Tag("alone")
class JobSharesIT extends BrokerMarket {
    private static final String TASK = "head -c 30000000 /dev/zero | md5sum >/dev/null";
    private static final Duration WINDOW = Duration.ofSeconds(12);

    @Test
    void jobsProgressAsTheirBudgetsDoAndABoostSpeedsOneUp() {
        User user = newUser();
        JobId small = submit(user, "--budget 20 --array 1-100000", TASK);
        JobId large = submit(user, "--budget 80 --array 1-100000", TASK);

        assertThat(partOfTheTasks(user, small, large, 0.2)).isCloseTo(0.2, within(0.05));

        user.tycoon("boost", small, 300).ok();
        assertThat(partOfTheTasks(user, small, large, 0.8)).isCloseTo(0.8, within(0.05));

        Stream.of(small, large).forEach(job -> user.tycoon("cancel", job).ok());
        Credits spent = finish(user, small).spent().plus(finish(user, large).spent());
        assertThat(user.balance().available()).isEqualTo(Credits.of(1000).minus(spent));
    }

    /** Waits until a job works on both hosts with a share of each, and then measures its part of the tasks done. */
    private static double partOfTheTasks(User user, JobId job, JobId other, double share) {
        await().until(() -> Stream.of(job, other)
                .allMatch(id -> peek(user, id).hosts().stream()
                                .filter(host -> host.finished() > 0
                                        && Math.abs(host.share() - (id.equals(job) ? share : 1 - share)) < 0.03)
                                .count()
                        == 2));
        int before = peek(user, job).tasks().done();
        int otherBefore = peek(user, other).tasks().done();
        int done = await().pollDelay(WINDOW).until(() -> peek(user, job).tasks().done() - before, count -> count > 0);
        int otherDone = peek(user, other).tasks().done() - otherBefore;
        System.out.println("RESULT tasks done: " + done + " and " + otherDone);
        return (double) done / (done + otherDone);
    }
}
