package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.broker.BrokerApi.Boost;
import tycoon.protocol.broker.BrokerApi.JobEventQuery;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.client.Identity;

class SpendingTest extends BrokerFixture {
    @Test
    void aJobBidsItsBudgetOverItsDeadlineAndGetsItsChangeBack() {
        JobId job = market(2, 2).submit(TestBroker.array("1-80"), "100", 1000);

        JobStatus running = broker.runUntil(job, 10, status -> status.tasks().running() == 4);
        assertThat(running.rate().toDouble()).isCloseTo(0.1, within(0.003));
        assertThat(running.hosts())
                .hasSize(2)
                .allSatisfy(host -> assertThat(host.bid().toDouble()).isCloseTo(0.0475, within(0.002)));
        Instant expected = broker.runUntil(job, 20, status -> status.tasks().done() >= 30)
                .expectedFinish()
                .orElseThrow();

        JobStatus done = broker.finish(job, 60);
        assertThat(done.state()).isEqualTo(JobStatus.State.DONE);
        assertThat(done.ended().orElseThrow()).isCloseTo(expected, within(5, ChronoUnit.SECONDS));
        assertThat(done.spent()).isEqualTo(broker.earned()).isBetween(Credits.of(1), Credits.of(3));
        assertThat(broker.bank.balance("alice")).isEqualTo(Credits.of(1000).minus(done.spent()));
        broker.assertClean();
    }

    @Test
    void jobsProgressInProportionToTheirBudgets() {
        market(2, 2);
        JobId poor = broker.submit(TestBroker.array("1-1000"), "10", 1000);
        broker.run(3);
        JobId rich = broker.submit(TestBroker.array("1-1000"), "40", 1000);
        broker.run(100);

        assertThat(broker.peek(rich).hosts())
                .hasSize(2)
                .allSatisfy(host -> assertThat(host.share()).isCloseTo(0.8, within(0.02)));
        assertThat(broker.peek(poor).hosts())
                .hasSize(2)
                .allSatisfy(host -> assertThat(host.share()).isCloseTo(0.2, within(0.02)));
    }

    @Test
    void aHostThatIsFarDearerGetsNoBid() {
        market(2, 2).hosts.get(0).rivals.put(Resource.CPU, 100.0);
        broker.hosts.get(1).rivals.put(Resource.CPU, 0.01);
        JobId job = broker.submit(TestBroker.array("1-40"), "10", 1000);
        broker.run(20);

        assertThat(broker.peek(job).hosts())
                .extracting(host -> host.host().text())
                .containsExactly("host1");
    }

    @Test
    void aSingleTaskTakesOneHostAndPaysNoOther() {
        JobId job = market(4, 4, 4).submit(TestBroker.array("0"), "10", 1000);
        broker.finish(job, 10);

        assertThat(broker.client.events(new JobEventQuery(job, 0, 100)))
                .extracting(JobEvent::number, JobEvent::kind)
                .containsExactly(
                        tuple(1L, JobEvent.Kind.SUBMITTED),
                        tuple(2L, JobEvent.Kind.HOST_ADDED),
                        tuple(3L, JobEvent.Kind.ENDED),
                        tuple(4L, JobEvent.Kind.REFUNDED));
    }

    @Test
    void moneyMovesFromIdleHostsToTheBusyOne() {
        market(1, 1, 1).script.seconds = index -> index == 1 ? 200 : 1;
        JobId job = broker.submit(job("1-6", 0, Optional.empty(), false), "100", 1000);

        broker.run(14);
        assertThat(broker.peek(job).hosts())
                .extracting(host -> host.bid().toDouble())
                .hasSize(3)
                .anyMatch(bid -> bid > 0.08)
                .anyMatch(bid -> bid < 0.005);
        broker.run(30);
        assertThat(broker.peek(job).hosts())
                .singleElement()
                .matches(host -> host.bid().toDouble() > 0.09);
    }

    @Test
    void outOfMoneyAJobPausesAndABoostResumesItsTaskWhereItWas() {
        market(1).script.seconds = index -> 100;
        Identity bob = broker.bank.member("bob", Role.USER, 50);
        JobId job = broker.submit(job("0", 0, Optional.of(Duration.ofSeconds(120)), true), "6", 60);

        JobStatus paused = broker.runUntil(job, 75, status -> status.state() == JobStatus.State.PAUSED);
        assertThat(paused.reason()).contains("it is out of money");
        assertThat(paused.pausedUntil()).contains(broker.clock.instant().plusSeconds(300));
        broker.run(200);
        broker.client.boost(
                TestBroker.newId(), new Boost(job, broker.gift(bob, "50"), Optional.of(Duration.ofSeconds(1000))));

        JobStatus done = broker.finish(job, 60);
        assertThat(done.state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.script.starts).isEqualTo(Map.of(0, 1));
        assertThat(broker.bank.balance("alice")).isEqualTo(Credits.of(994));
        assertThat(broker.bank.balance("bob")).isEqualTo(done.refunded()).isGreaterThan(Credits.of(45));
    }

    @Test
    void aPausedJobThatNobodyBoostsFailsAndSaysWhy() {
        market(1).script.seconds = index -> 100;
        JobId job = broker.submit(job("0", 0, Optional.empty(), true), "1", 10);

        assertThat(broker.finish(job, 330).reason()).contains("it ran out of money, and no boost came in 5m");
        broker.assertClean();
    }

    @Test
    void theSmallestBudgetPausesAtOnceAndComesBack() {
        JobId job = market(1).submit(TestBroker.array("0"), "0.000000001", 60);
        broker.runUntil(job, 5, status -> status.state() == JobStatus.State.PAUSED);
        broker.client.cancel(job);

        assertThat(broker.finish(job, 5).refunded()).isEqualTo(new Credits(1));
    }

    @Test
    void aBoostRaisesTheRateAtOnce() {
        JobId job = market(2).submit(TestBroker.array("1-1000"), "10", 1000);
        broker.run(10);
        broker.client.boost(TestBroker.newId(), new Boost(job, broker.gift(broker.alice, "90"), Optional.empty()));
        broker.run(2);

        assertThat(broker.peek(job).rate().toDouble()).isCloseTo(0.1, within(0.005));
    }

    @Test
    void tasksStartOnlyInMemoryThatTheJobIsEntitledTo() {
        market(8).hosts.get(0).rivals.put(Resource.MEMORY, 0.05);
        broker.script.seconds = index -> 100;
        JobId job = broker.submit(
                TestBroker.job(
                        "1-8",
                        new JobSpec.Needs(1, FakeHost.MEMORY / 5, Optional.empty(), List.of()),
                        JobSpec.Faults.USUAL),
                "100",
                1000);
        broker.run(20);

        // The most that goes to memory is 0.054, which wins just over half.
        assertThat(broker.peek(job).tasks().running()).isEqualTo(2);
    }

    @Test
    void aJobThatIsOpeningItsOnlyHostIsNotToldThatItsRateIsTooLow() {
        JobId job = market(1).submit(TestBroker.array("1-50"), "10", 1000);
        broker.runUntil(job, 10, status -> !status.hosts().isEmpty());
        broker.run(8);
        assertThat(broker.peek(job).tasks().waiting()).isPositive();
        assertThat(broker.means.store().job(job).notes().obstacle()).isEmpty();
    }

    @Test
    void aJobThatCannotStartSaysWhy() {
        market(2, 2);
        JobId wide = broker.submit(
                TestBroker.job("0", new JobSpec.Needs(4, 0, Optional.empty(), List.of()), JobSpec.Faults.USUAL),
                "1",
                1000);
        JobId imaged = broker.submit(
                TestBroker.job(
                        "0", new JobSpec.Needs(1, 0, Optional.of(new Name("bio")), List.of()), JobSpec.Faults.USUAL),
                "1",
                1000);
        broker.hosts.forEach(host -> host.full = true);
        JobId crowded = broker.submit(TestBroker.array("0"), "1", 1000);
        broker.run(10);
        broker.bank.down = true;
        JobId unpaid = broker.submit(TestBroker.array("0"), "1", 1000);
        broker.run(3);

        assertThat(Stream.of(wide, imaged, crowded, unpaid)
                        .map(job -> broker.peek(job).reason().orElseThrow()))
                .containsExactly(
                        "no host will do, such as host0: it has fewer than 4 cores",
                        "no host will do, such as host0: it has no image named bio",
                        "no host will do, such as host0: host0 is full",
                        "cannot reach the bank");

        broker.bank.down = false;
        broker.hosts.get(1).full = false;
        assertThat(broker.finish(crowded, 70).state()).isEqualTo(JobStatus.State.DONE);
    }
}
