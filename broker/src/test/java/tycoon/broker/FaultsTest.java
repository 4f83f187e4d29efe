package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.broker.BrokerApi.Boost;
import tycoon.protocol.broker.BrokerApi.TaskSelection;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

class FaultsTest extends BrokerFixture {
    @Test
    void afterACrashRunningTasksAreAdoptedAndFinishedOnesStayFinished() {
        market(2, 2).script.seconds = index -> 3;
        JobId job = broker.submit(TestBroker.array("1-20"), "10", 1000);
        for (int crashes = 0; crashes < 8; crashes++) {
            broker.run(2);
            broker.crash();
        }

        assertThat(broker.finish(job, 30).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.script.starts.values()).hasSize(20).containsOnly(1);
        broker.assertClean();
    }

    @Test
    void aLostHostsTasksRunElsewhereAndItsCreditsComeBackWithIt() {
        market(1, 1).script.seconds = index -> 10;
        JobId job = broker.submit(TestBroker.array("1-4"), "100", 1000);
        broker.run(5);
        broker.hosts.get(0).down = true;

        JobStatus done = broker.finish(job, 60);
        assertThat(done.state()).isEqualTo(JobStatus.State.DONE);
        assertThat(done.unsettled()).isBetween(Credits.of(10), Credits.of(15));

        broker.hosts.get(0).down = false;
        JobStatus settled =
                broker.runUntil(job, 20, status -> status.unsettled().isZero());
        assertThat(settled.spent()).isEqualTo(broker.earned());
        broker.assertClean();
    }

    @Test
    void aHostThatIsRetiredChargesNothing() {
        market(1, 1).script.seconds = index -> 30;
        JobId job = broker.submit(TestBroker.array("0"), "100", 1000);
        broker.run(5);
        FakeHost lost = broker.hosts.stream()
                .filter(host -> !host.accounts.isEmpty())
                .findFirst()
                .orElseThrow();
        lost.down = true;
        broker.finish(job, 60);

        broker.bank.release(hold -> hold.payee().equals(lost.identity.name()));
        assertThat(broker.runUntil(job, 20, status -> status.unsettled().isZero())
                        .spent())
                .isEqualTo(broker.earned());
        assertThat(broker.means.store().job(job).isOpen()).isFalse();
    }

    @Test
    void aTaskThatCannotBeBackedUpOutlastsAShortSilenceAndMovesAfterALongOne() {
        market(1).script.seconds = index -> 500;
        JobId job = broker.submit(job("0", 0, Optional.empty(), false), "100", 10_000);
        broker.run(5);
        broker.hosts.add(new FakeHost("host1", 1, broker.bank, broker.clock, broker.script));
        broker.hosts.get(0).down = true;

        broker.run(290);
        assertThat(broker.script.starts).isEqualTo(Map.of(0, 1));
        assertThat(broker.peek(job).reason()).contains("host0: cannot reach host0");
        broker.run(20);
        assertThat(broker.script.starts).isEqualTo(Map.of(0, 2));
    }

    @Test
    void aTaskSurvivesARebootAndADeletedAccountWithoutUsingItsRetries() {
        market(1).script.seconds = index -> 10;
        JobId job = broker.submit(TestBroker.array("0"), "10", 1000);
        broker.run(5);
        broker.hosts.get(0).accounts.values().forEach(account -> account.vm.reboot());
        broker.run(5);
        broker.hosts.get(0).delete(new Name("job1-1"));

        assertThat(broker.finish(job, 90).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.script.starts).isEqualTo(Map.of(0, 3));
        broker.assertClean();
    }

    @Test
    void aTaskThatAlwaysBringsItsVmDownFailsInTheEnd() {
        market(1).script.seconds = index -> 10;
        JobId job = broker.submit(TestBroker.array("0"), "10", 1000);
        for (int reboots = 0; reboots < Outcomes.MAX_LOSSES; reboots++) {
            broker.run(4);
            broker.hosts.get(0).accounts.values().forEach(account -> account.vm.reboot());
        }

        assertThat(broker.finish(job, 5).reason().orElseThrow()).contains("vanished 5 times");
    }

    @Test
    void tasksRunOnWhileTheBankIsDownAndTheRefundWaitsForIt() {
        JobId job = market(1).submit(TestBroker.array("1-10"), "10", 1000);
        broker.run(3);
        broker.bank.down = true;
        broker.run(120);
        assertThat(broker.peek(job).state()).isEqualTo(JobStatus.State.REFUNDING);

        broker.bank.down = false;
        assertThat(broker.finish(job, 5).state()).isEqualTo(JobStatus.State.DONE);
        broker.assertClean();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void whateverIsLostAndWhereverItCrashesEachTaskHasOneResultAndEachCreditItsPlace(int seed) {
        broker = new TestBroker(directory, seed, 2, 1, 1);
        Random random = new Random(seed);
        broker.script.seconds = index -> 0.1 + index % 7;
        JobId job = broker.submit(job("1-30", 0, Optional.empty(), seed % 2 == 0), "10", 20 + random.nextInt(100));
        broker.mishaps.chance = 0.08;
        broker.run(random.nextInt(25));
        broker.client.boost(
                TestBroker.newId(),
                new Boost(job, broker.gift(broker.alice, "20"), Optional.of(Duration.ofSeconds(600))));

        broker.finish(job, 500);
        broker.mishaps.chance = 0;
        JobStatus status =
                broker.runUntil(job, 30, found -> !broker.means.store().job(job).isOpen());

        assertThat(broker.tasks(job, TaskSelection.ENDED))
                .allMatch(task -> task.state() == TaskStatus.State.DONE)
                .extracting(TaskStatus::index)
                .hasSize(30)
                .doesNotHaveDuplicates();
        assertThat(status.spent()).isEqualTo(broker.earned());
        assertThat(broker.bank.balance("alice").plus(status.spent())).isEqualTo(Credits.of(1000));
        if (seed % 2 == 1) {
            assertThat(broker.script.starts.values()).containsOnly(1);
        }
        broker.assertClean();
    }
}
