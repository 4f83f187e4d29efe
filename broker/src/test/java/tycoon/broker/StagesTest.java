package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.protocol.Name;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Stage;
import tycoon.protocol.broker.TaskStatus;

class StagesTest extends BrokerFixture {
    private JobId submit(Stage... stages) {
        return broker.submit(
                new JobSpec(
                        Optional.empty(),
                        JobSpec.Program.of(List.of("work")),
                        Optional.of(Stage.numbering(List.of(stages))),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of(List.of(stages))),
                "100",
                1000);
    }

    private static Stage stage(String name, int tasks, double weight, Stage.Reads reads) {
        return new Stage(new Name(name), tasks, weight, reads);
    }

    @Test
    void aStageStartsWhenTheOneBeforeIsDoneAndBidsByItsWeight() {
        market(2, 2).script.seconds = index -> index == 1 ? 15 : 10;
        JobId job = submit(stage("map", 4, 3, Stage.Reads.ALL), stage("reduce", 1, 1, Stage.Reads.ALL));

        JobStatus mapping = broker.runUntil(job, 10, found -> found.tasks().running() == 4);
        broker.runUntil(job, 30, found -> found.tasks().done() == 3);
        assertThat(broker.script.starts).doesNotContainKey(5);
        broker.runUntil(job, 30, found -> broker.script.starts.containsKey(5));

        assertThat(mapping.stage()).contains(new Name("map"));
        assertThat(mapping.rate().toDouble()).isCloseTo(0.15, within(0.01));
        assertThat(broker.means.store().job(job).pace()).isCloseTo(0.05, within(0.001));
        assertThat(broker.hosts)
                .anyMatch(host -> host.accounts.values().stream()
                        .anyMatch(account -> account.vm.running() == 1 && account.vm.shelves.size() == 4));
        assertThat(broker.finish(job, 30).state()).isEqualTo(JobStatus.State.DONE);
        broker.assertClean();
    }

    @Test
    void aTaskGoesToTheHostThatHoldsItsInput() {
        market(2, 2).script.seconds = index -> 2;
        JobId job = submit(stage("first", 12, 1, Stage.Reads.ALL), stage("second", 12, 1, Stage.Reads.SAME));

        assertThat(broker.finish(job, 60).tasks().done()).isEqualTo(24);
        assertThat(broker.tasks(job, BrokerApi.TaskSelection.ALL).stream()
                        .map(TaskStatus::host)
                        .distinct())
                .hasSize(2);
        assertThat(broker.script.supplied).isZero();
    }

    @Test
    void itWaitsOnlyBrieflyForAHostThatIsSlow() {
        market(2, 2).script.seconds = index -> 2;
        JobId job = submit(stage("first", 12, 1, Stage.Reads.ALL), stage("second", 12, 1, Stage.Reads.SAME));
        broker.runUntil(job, 30, found -> found.tasks().done() >= 12);

        broker.hosts.get(1).speed = 0.01;

        assertThat(broker.finish(job, 60).tasks().done()).isEqualTo(24);
        assertThat(broker.script.supplied).isPositive();
    }

    @Test
    void aFailedStageEndsTheJob() {
        market(2).script.status = index -> index == 2 ? 1 : 0;

        JobStatus status =
                broker.finish(submit(stage("map", 3, 1, Stage.Reads.ALL), stage("reduce", 1, 1, Stage.Reads.ALL)), 30);

        assertThat(status.state()).isEqualTo(JobStatus.State.FAILED);
        assertThat(broker.script.starts).containsOnlyKeys(1, 2, 3);
        broker.assertClean();
    }
}
