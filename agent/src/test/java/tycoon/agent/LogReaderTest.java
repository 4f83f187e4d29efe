package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.security.Bytes;

class LogReaderTest {
    @TempDir
    Path home;

    private FakeBroker broker;
    private Job job;
    private final StringBuilder seen = new StringBuilder();

    private final LogSink sink = new LogSink() {
        @Override
        public void output(Optional<Integer> task, Bytes stdout, Bytes stderr) {
            seen.append(new String(stdout.toArray(), UTF_8));
        }

        @Override
        public void restarted(Optional<Integer> task) {
            seen.append("<again>");
        }

        @Override
        public void ended(Optional<Integer> task) {
            seen.append(';');
        }
    };

    @BeforeEach
    void submit() {
        broker = new FakeBroker(home);
        JobOrder order = new JobOrder(JobSpec.of(List.of("true")), List.of(), Duration.ofHours(1));
        job = broker.member().submit(order, new Purse.Budget(Credits.of(1)), id -> {});
        broker.market.mend();
    }

    private void endJob() {
        broker.states.put(job.id(), JobStatus.State.DONE);
    }

    @Test
    void readsManyTasksInOrderOfIndexWithTwoRequestsForEachThousand() {
        for (int index = 10_499; index >= 0; index--) {
            broker.end(index, Integer.toString(index));
        }
        job.logs(false, sink);
        assertThat(seen)
                .hasToString(IntStream.range(0, 10_500)
                        .mapToObj(index -> index + ";")
                        .collect(Collectors.joining()));
        assertThat(broker.market.requests).hasSize(22);
    }

    @Test
    void aLogLongerThanOneAnswerIsFinishedBeforeTheNext() {
        String text = "x".repeat(5 * BrokerApi.MAX_LOG_BYTES / 2);
        broker.end(0, "a");
        broker.end(1, text);
        broker.task(2).stdout = "running";
        broker.end(3, "b");
        job.logs(false, sink);
        assertThat(seen.toString().replace(text, "<long>")).isEqualTo("a;<long>;running;b;");
    }

    @Test
    void followingShowsEachByteOnceThroughRestartsOfTasksAndOfTheBroker() {
        broker.end(0, "zero");
        broker.task(1).stdout = "on";
        broker.atPauses.add(() -> broker.task(1).stdout += "e");
        broker.atPauses.add(() -> broker.market.down.add(FakeBroker.NAME));
        broker.atPauses.add(() -> {
            broker.market.down.clear();
            broker.end(2, "unseen");
            broker.task(1).attempt++;
            broker.task(1).stdout = "1";
        });
        broker.atPauses.add(() -> {
            broker.end(1, "!");
            endJob();
        });
        job.logs(true, sink);
        assertThat(seen).hasToString("zero;oneunseen;<again>1!;");
    }

    @Test
    void followingOneTaskEndsWithThatTask() {
        broker.task(1).stdout = "a";
        broker.end(2, "other");
        broker.atPauses.add(() -> broker.end(1, "b"));
        job.logsOf(Optional.of(1), true, sink);
        assertThat(seen).hasToString("ab;");
    }
}
