package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.protocol.broker.BrokerApi.LogChunk;
import tycoon.protocol.broker.BrokerApi.LogPlace;
import tycoon.protocol.broker.BrokerApi.LogQuery;
import tycoon.protocol.broker.BrokerApi.TaskSelection;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.security.Bytes;

class TasksTest extends BrokerFixture {
    @Test
    void aTaskThatFailsIsRetriedAndThenFailsItsJobWithoutStoppingTheOthers() {
        market(2).script.status = index -> index == 2 || (index == 3 && broker.script.ends.get(3) == 1) ? 7 : 0;
        JobId job = broker.submit(job("1-4", 2, Optional.empty(), true), "10", 1000);

        JobStatus status = broker.finish(job, 30);
        assertThat(status.reason()).contains("1 of 4 tasks failed");
        assertThat(status.tasks()).isEqualTo(new JobStatus.Counts(4, 0, 0, 3, 1, 0));
        assertThat(broker.script.starts).isEqualTo(Map.of(1, 1, 2, 3, 3, 2, 4, 1));
        assertThat(broker.tasks(job, TaskSelection.FAILED))
                .extracting(TaskStatus::index, TaskStatus::failures, TaskStatus::exitStatus)
                .containsExactly(tuple(2, 3, Optional.of(7)));
    }

    @Test
    void aTaskIsKilledAtItsTimeLimit() {
        market(1).script.seconds = index -> 1000;
        JobId job = broker.submit(job("0", 1, Optional.of(Duration.ofSeconds(5)), true), "10", 1000);

        assertThat(broker.finish(job, 20).reason()).contains("it ran past its time limit of 5s");
        assertThat(broker.script.starts).isEqualTo(Map.of(0, 2));
    }

    @Test
    void noMoreRunAtOnceThanTheArrayAllows() {
        JobId job = market(4, 4).submit(TestBroker.array("1-20%3"), "10", 1000);
        IntSummaryStatistics running = new IntSummaryStatistics();
        broker.runUntil(job, 60, status -> {
            running.accept(status.tasks().running());
            return status.state().isOver();
        });

        assertThat(running.getMax()).isEqualTo(3);
    }

    @Test
    void aSlowHostsLastTaskIsAlsoRunElsewhereAndHasOneResult() {
        market(1, 1).hosts.get(0).speed = 0.001;
        JobId job = broker.submit(TestBroker.array("1-6"), "10", 1000);

        assertThat(broker.finish(job, 20).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.tasks(job, TaskSelection.ENDED))
                .hasSize(6)
                .allMatch(task -> task.host().orElseThrow().text().equals("host1"));
        assertThat(broker.script.starts.values()).containsOnlyOnce(2);
    }

    @Test
    void withoutBackupsNoTaskStartsTwice() {
        market(1, 1).hosts.get(0).speed = 0.02;
        broker.finish(broker.submit(job("1-6", 0, Optional.empty(), false), "10", 1000), 70);

        assertThat(broker.script.starts.values()).containsOnly(1);
    }

    @Test
    void shortTasksThatAreQueuedBehindALongOneMoveToAFreeVm() {
        market(1, 1).script.seconds = index -> index == 20 ? 60 : 0.01;
        JobId job = broker.submit(job("1-100", 0, Optional.empty(), false), "10", 1000);

        broker.runUntil(job, 50, status -> status.tasks().done() == 99);
        assertThat(broker.script.starts.values()).hasSize(100).containsOnly(1);
    }

    @Test
    void aSetUpStepThatFailsEverywhereFailsTheJobWithItsLastWords() {
        market(1, 1).script.setupStatus = 100;
        JobId job = broker.submit(TestBroker.array("1-4"), "10", 1000);

        assertThat(broker.finish(job, 10).reason().orElseThrow()).contains("status 100 (no such package)", "--setup");
        assertThat(broker.client
                        .logs(new LogQuery(job, List.of(LogPlace.startOf(Optional.empty()))))
                        .get(0)
                        .stderr()
                        .toArray())
                .asString(UTF_8)
                .isEqualTo("first\nno such package\n");
        assertThat(broker.script.starts).isEmpty();
        broker.assertClean();
    }

    @Test
    void aCancelledJobKeepsWhatItsRunningTasksWrote() {
        market(1).script.seconds = index -> index == 1 ? 1 : 100;
        JobId job = broker.submit(TestBroker.array("1-3"), "10", 1000);
        broker.run(6);
        LogChunk live = broker.client
                .logs(new LogQuery(job, List.of(LogPlace.startOf(Optional.of(2)))))
                .get(0);
        assertThat(live.stdout().toArray()).asString(UTF_8).isEqualTo("task 2\n");
        assertThat(live.complete()).isFalse();
        assertThat(exported(job)).containsExactly("1/stdout=task 1\n", "2/stdout=task 2\n");

        broker.client.cancel(job);
        assertThat(broker.finish(job, 5).tasks()).isEqualTo(new JobStatus.Counts(3, 0, 0, 1, 0, 2));
        assertThat(broker.tasks(job, TaskSelection.ALL))
                .extracting(TaskStatus::state)
                .containsExactly(TaskStatus.State.DONE, TaskStatus.State.CANCELLED, TaskStatus.State.CANCELLED);
        assertThat(broker.client.logs(new LogQuery(job, List.of(live.next()))))
                .containsExactly(new LogChunk(Bytes.parse(""), Bytes.parse(""), live.next(), true));
        assertThat(exported(job)).containsExactly("1/stdout=task 1\n", "2/stdout=task 2\n");
        broker.assertClean();
    }

    @Test
    void resultsAreErasedAfterTheirTime() {
        JobId job = market(1).submit(TestBroker.array("0"), "10", 1000);
        broker.finish(job, 10);
        assertThat(directory.resolve("jobs/1")).exists();

        broker.jump(Duration.ofDays(30));
        broker.run(1);
        assertThat(directory.resolve("jobs/1")).doesNotExist();
        assertThat(TestBroker.refusalOf(() -> broker.tasks(job, TaskSelection.ALL))
                        .cause())
                .contains("erased");
        assertThat(broker.client.status(job).state()).isEqualTo(JobStatus.State.DONE);
    }

    private List<String> exported(JobId job) {
        List<String> entries = new ArrayList<>();
        ByteArrayOutputStream tar = new ByteArrayOutputStream();
        try {
            new Export(broker.means).write(broker.means.store().job(job), tar);
            Archives.forEachEntry(
                    new ByteArrayInputStream(tar.toByteArray()),
                    (entry, content) -> entries.add(entry.getName() + "=" + new String(content.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }
}
