package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.queue.Ordering;
import tycoon.market.queue.Rules;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.QueueApi;

/** A queue's money, and the order of its jobs, on one host of four cores. */
class QueuesTest extends BrokerFixture {
    private static final Name LAB = new Name("lab");

    private static QueueApi.Setup setup(String rate, Rules rules, Name... members) {
        return new QueueApi.Setup(Rate.parse(rate), List.of(members), rules);
    }

    private void open(String budget, Rules rules) {
        market(4)
                .client
                .fundQueue(
                        TestBroker.newId(),
                        new QueueApi.Contribution(
                                LAB, broker.gift(broker.alice, budget), Optional.of(setup("0.1", rules))));
        broker.script.seconds = index -> index < 1000 ? 60 : 2;
    }

    private static BrokerApi.Submission order(String tasks, int deadlineSeconds, double weight) {
        return new BrokerApi.Submission(
                Optional.empty(),
                TestBroker.array(tasks),
                Duration.ofSeconds(deadlineSeconds),
                false,
                Optional.of(new QueueApi.Placement(LAB, Optional.empty(), weight, 0)),
                Optional.empty());
    }

    private JobId enqueue(String tasks, int deadlineSeconds, double weight) {
        return broker.client
                .submit(TestBroker.newId(), order(tasks, deadlineSeconds, weight))
                .id();
    }

    private QueueApi.QueueStatus queue() {
        return broker.client.queues().get(0);
    }

    private double bids() {
        return broker.hosts.get(0).accounts.values().stream()
                .flatMap(account -> account.bids.values().stream())
                .mapToDouble(bid -> bid.rate().toDouble())
                .sum();
    }

    private void closeAndCheckTheBooks() {
        broker.client.closeQueue(LAB);
        broker.run(30);
        assertThat(broker.client.queues()).isEmpty();
        assertThat(broker.bank.balance("alice").plus(broker.earned())).isEqualTo(Credits.of(1000));
        broker.assertClean();
    }

    @Test
    void itsJobsTogetherBidItsRateWhichChangesLiveAndIdleItSpendsNothing() {
        open("100", Rules.of(Ordering.FAIR));
        broker.run(60);
        assertThat(queue().spent()).isEqualTo(Credits.ZERO);

        JobId light = enqueue("1000-1999", 3600, 1);
        JobId heavy = enqueue("2000-2999", 3600, 3);
        broker.run(20);
        assertThat(queue().jobs()).extracting(QueueApi.Occupant::running).allMatch(running -> running <= 3);
        int before = broker.peek(light).tasks().done();
        int heavyBefore = broker.peek(heavy).tasks().done();
        broker.run(120);
        assertThat((double) (broker.peek(heavy).tasks().done() - heavyBefore)
                        / (broker.peek(light).tasks().done() - before))
                .isCloseTo(3, within(0.3));
        assertThat(bids()).isCloseTo(0.1, within(0.005));

        broker.client.setQueue(new QueueApi.Amendment(LAB, setup("0.3", Rules.of(Ordering.FAIR))));
        broker.run(5);
        assertThat(bids()).isCloseTo(0.3, within(0.015));

        List.of(light, heavy).forEach(broker.client::cancel);
        List.of(light, heavy).forEach(job -> broker.finish(job, 30));
        broker.run(600);
        assertThat(queue().spent()).isEqualTo(broker.earned()).isGreaterThan(Credits.of(10));
        closeAndCheckTheBooks();
    }

    @Test
    void firstComeIsFirstServed() {
        open("100", Rules.of(Ordering.FIFO));
        JobId first = enqueue("1-8", 3600, 1);
        JobId second = enqueue("1000-1003", 10, 1);

        broker.runUntil(first, 70, job -> job.tasks().done() == 4);
        broker.run(30);

        assertThat(broker.peek(second).tasks().waiting()).isEqualTo(4);
        assertThat(broker.peek(second).reason().orElseThrow()).contains("queue");
        assertThat(broker.finish(second, 60).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.finish(first, 10).preemption()).isEmpty();
    }

    @Test
    void anUrgentJobSuspendsTasksWhichOutliveACrashAndLoseNoWork() {
        open("100", Rules.of(Ordering.DEADLINE));
        JobId slow = enqueue("1-4", 3600, 1);
        broker.run(30);

        JobId urgent = enqueue("1000-1001", 20, 1);
        broker.runUntil(urgent, 3, job -> job.tasks().running() == 2);
        assertThat(queue().jobs()).extracting(QueueApi.Occupant::suspended).containsExactly(2, 0);
        broker.crash();

        assertThat(broker.finish(urgent, 15).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(broker.finish(slow, 45).preemption()).contains(new JobStatus.Preemption(2, 0, Duration.ZERO));
        assertThat(broker.script.starts.values()).hasSize(6).containsOnly(1);
        closeAndCheckTheBooks();
    }

    @Test
    void withNoMemoryForFrozenTasksTheyAreKilledAndTheLossIsReported() {
        open(
                "100",
                new Rules(
                        Ordering.DEADLINE,
                        Rules.UNLIMITED,
                        List.of(),
                        new Rules.Preemption(Duration.ZERO, Duration.ZERO, 5, 0)));
        JobSpec hungry =
                TestBroker.job("1-4", new JobSpec.Needs(1, 1 << 20, Optional.empty(), List.of()), JobSpec.Faults.USUAL);
        JobId slow = broker.client
                .submit(
                        TestBroker.newId(),
                        new BrokerApi.Submission(
                                Optional.empty(),
                                hungry,
                                Duration.ofHours(1),
                                false,
                                order("1", 1, 1).queue(),
                                Optional.empty()))
                .id();
        broker.run(30);

        broker.finish(enqueue("1000", 20, 1), 15);
        JobStatus done = broker.finish(slow, 90);

        assertThat(done.state()).isEqualTo(JobStatus.State.DONE);
        assertThat(done.preemption().orElseThrow().killed()).isEqualTo(1);
        assertThat(done.preemption().orElseThrow().workLost())
                .isBetween(Duration.ofSeconds(25), Duration.ofSeconds(32));
        assertThat(broker.script.starts.values()).containsExactlyInAnyOrder(1, 1, 1, 2, 1);
    }

    @Test
    void aDryQueuePausesItsJobsUntilItIsFunded() {
        open("2", Rules.of(Ordering.FIFO));
        JobId job = enqueue("1", 3600, 1);
        broker.runUntil(job, 60, found -> found.state() == JobStatus.State.PAUSED);

        broker.client.fundQueue(
                TestBroker.newId(), new QueueApi.Contribution(LAB, broker.gift(broker.alice, "50"), Optional.empty()));

        assertThat(broker.finish(job, 90).state()).isEqualTo(JobStatus.State.DONE);
        closeAndCheckTheBooks();
    }

    @Test
    void closingItCancelsItsJobsAndReturnsEveryCreditWhateverIsLostOnTheWay() {
        open("100", Rules.of(Ordering.FAIR));
        List<JobId> jobs = List.of(enqueue("1-4", 3600, 1), enqueue("1000-1999", 3600, 1));
        broker.run(20);
        broker.client.closeQueue(LAB);
        for (int crash = 0; crash < 8; crash++) {
            broker.crash();
            broker.run(1);
        }
        broker.run(30);

        assertThat(jobs).allMatch(job -> broker.peek(job).state() == JobStatus.State.CANCELLED);
        assertThat(broker.bank.balance("alice").plus(broker.earned())).isEqualTo(Credits.of(1000));
        broker.assertClean();
    }

    @Test
    void onlyMembersSubmitOnlyItsOwnerChangesItAndARepeatMakesOneJob() {
        open("100", Rules.of(Ordering.FIFO));
        BrokerClient other = broker.as(broker.bank.member("other", Role.USER, 0));
        RequestId id = TestBroker.newId();
        assertThat(other.queues()).isEmpty();
        assertThat(TestBroker.refusalOf(() -> other.submit(id, order("1", 60, 1)))
                        .code())
                .isEqualTo(ErrorCode.NOT_FOUND);
        assertThat(TestBroker.refusalOf(() -> broker.guest().submit(id, order("1", 60, 1)))
                        .code())
                .isEqualTo(ErrorCode.NOT_FOUND);

        broker.client.setQueue(new QueueApi.Amendment(LAB, setup("0.1", Rules.of(Ordering.FIFO), new Name("other"))));

        assertThat(other.submit(id, order("1", 60, 1)).id())
                .isEqualTo(other.submit(id, order("1", 60, 1)).id());
        assertThat(queue().jobs()).hasSize(1);
        assertThat(TestBroker.refusalOf(() -> other.closeQueue(LAB)).code()).isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(TestBroker.refusalOf(() -> other.setQueue(new QueueApi.Amendment(LAB, queue().setup())))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
    }
}
