package tycoon.market.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final long GIB = 1L << 30;
    private static final Rules FAIR = Rules.of(Ordering.FAIR);

    /** A job in the making. */
    private static final class Job {
        private final long id;
        private final List<Demand.Task> tasks = new ArrayList<>();
        private int waiting;
        private double weight = 1;
        private int minimum;
        private int width = 1;
        private long bytes;
        private int deadline = 3600;
        private Optional<String> pool = Optional.empty();
        private Optional<Duration> time = Optional.empty();
        private Optional<Instant> starved = Optional.empty();

        Job(long id, int waiting) {
            this.id = id;
            this.waiting = waiting;
        }

        Job with(Consumer<Job> change) {
            change.accept(this);
            return this;
        }

        /** Each task's id is the seconds that it has run. */
        Job running(int... seconds) {
            IntStream.of(seconds)
                    .forEach(ran ->
                            tasks.add(new Demand.Task(ran, NOW.minusSeconds(ran), Duration.ofSeconds(ran), false, 0)));
            return this;
        }

        Job starvedFor(int seconds) {
            return with(job -> job.starved = Optional.of(NOW.minusSeconds(seconds)));
        }

        Demand demand() {
            return new Demand(
                    id,
                    new Demand.Terms(pool, weight, minimum, NOW.plusSeconds(deadline)),
                    new Demand.Shape(width, bytes, time),
                    waiting,
                    tasks,
                    !tasks.isEmpty(),
                    starved);
        }
    }

    private static List<Decision> plan(Rules rules, int slots, Job... jobs) {
        return Scheduler.plan(rules, slots, Stream.of(jobs).map(Job::demand).toList(), NOW);
    }

    private static List<Integer> running(Rules rules, int slots, Job... jobs) {
        return plan(rules, slots, jobs).stream().map(Decision::running).toList();
    }

    private static Job owed(long id, int minimum, int demand) {
        return new Job(id, demand).with(job -> job.minimum = minimum);
    }

    @Test
    void fairSharesAreTheKnownOnes() {
        assertThat(running(FAIR, 100, owed(1, 50, 46), owed(2, 10, 18), owed(3, 25, 28), owed(4, 15, 16)))
                .containsExactly(46, 14, 25, 15);
        assertThat(running(FAIR, 100, owed(1, 0, 100), owed(2, 10, 100))).containsExactly(50, 50);
        assertThat(running(
                        FAIR,
                        15,
                        new Job(1, 99).with(job -> job.weight = 4),
                        new Job(2, 99).with(job -> job.weight = 1.5),
                        new Job(3, 99).with(job -> job.weight = 2)))
                .containsExactly(8, 3, 4);
        assertThat(running(FAIR, 10, owed(1, 30, 99), owed(2, 20, 99))).containsExactly(6, 4);
    }

    @Test
    void firstComeAndDeadlinesServeOneJobAtATimeAndTheOverdueLast() {
        Job[] jobs = {
            new Job(1, 3).with(job -> job.deadline = -1), new Job(2, 3), new Job(3, 3).with(job -> job.deadline = 60)
        };

        assertThat(running(Rules.of(Ordering.FIFO), 4, jobs)).containsExactly(3, 1, 0);
        assertThat(running(Rules.of(Ordering.DEADLINE), 4, jobs)).containsExactly(0, 1, 3);
    }

    @Test
    void poolsShareFairlyOrderTheirOwnAndLimitTheirRunningJobs() {
        Rules rules = new Rules(
                Ordering.FAIR, 4, List.of(new Rules.Pool("nightly", Ordering.FIFO, 3, 0, 2)), Rules.Preemption.USUAL);
        Consumer<Job> nightly = job -> job.pool = Optional.of("nightly");

        List<Decision> plan = plan(
                rules,
                16,
                new Job(1, 10).with(nightly),
                new Job(2, 10).with(nightly),
                new Job(3, 10).with(nightly),
                new Job(4, 10),
                new Job(5, 10),
                new Job(6, 10));

        assertThat(plan).extracting(Decision::running).containsExactly(10, 2, 0, 2, 2, 0);
        assertThat(plan).extracting(Decision::admitted).containsExactly(true, true, false, true, true, false);
    }

    @Test
    void aStarvedJobWaitsForItsTimeoutAndThenTakesFromWhoeverHasMost() {
        Job large = new Job(1, 9).running(50, 40, 30, 20);
        Job small = new Job(2, 9).running(2, 1);

        assertThat(plan(FAIR, 6, large, small, new Job(3, 9)).get(2).starvedSince())
                .contains(NOW);
        assertThat(running(FAIR, 6, large, small, new Job(3, 9).starvedFor(29))).containsExactly(4, 2, 0);
        assertThat(running(FAIR, 6, large, small, owed(3, 1, 9).starvedFor(5))).containsExactly(2, 2, 2);
        assertThat(plan(FAIR, 6, large, small, new Job(3, 9).starvedFor(30))
                        .get(0)
                        .suspend())
                .as("the newest")
                .containsExactly(20L, 30L);
    }

    @Test
    void suspendingTheTasksClosestToDoneDelaysTheirJobLeast() {
        Job victim =
                new Job(1, 0).running(110, 100, 60, 20).with(job -> job.time = Optional.of(Duration.ofSeconds(120)));

        List<Long> suspended = plan(
                        Rules.of(Ordering.DEADLINE), 4, victim, new Job(2, 2).with(job -> job.deadline = 60))
                .get(0)
                .suspend();

        assertThat(LongStream.of(110, 100, 60, 20)
                        .map(ran -> 120 - ran + (suspended.contains(ran) ? 30 : 0))
                        .max())
                .hasValue(100);
    }

    @Test
    void aDeadlineThatCanAffordToWaitSuspendsNothing() {
        Consumer<Job> minute = job -> job.time = Optional.of(Duration.ofMinutes(1));
        Job busy = new Job(1, 0).running(30).with(minute);

        assertThat(running(
                        Rules.of(Ordering.DEADLINE),
                        1,
                        busy,
                        new Job(2, 1).with(minute).with(job -> job.deadline = 91)))
                .containsExactly(1, 0);
        assertThat(running(
                        Rules.of(Ordering.DEADLINE),
                        1,
                        busy,
                        new Job(2, 1).with(minute).with(job -> job.deadline = 89)))
                .containsExactly(0, 1);
    }

    @Test
    void aDeadlineThatCanAffordToWaitTakesRoomOnlyFromAnotherPoolHoweverLongItHasWaited() {
        Consumer<Job> hour = job -> job.time = Optional.of(Duration.ofHours(1));
        Job patient =
                new Job(2, 1).with(hour).with(job -> job.deadline = 10_000).starvedFor(600);
        Job busy = new Job(1, 0).running(700, 800).with(hour).with(job -> job.deadline = 20_000);
        Rules rules = new Rules(
                Ordering.DEADLINE,
                Rules.UNLIMITED,
                List.of(new Rules.Pool("other", Ordering.FIFO, 1, 0, Rules.UNLIMITED)),
                Rules.Preemption.USUAL);

        assertThat(running(rules, 2, busy, patient)).containsExactly(2, 0);
        assertThat(running(rules, 2, busy.with(job -> job.pool = Optional.of("other")), patient))
                .containsExactly(1, 1);
    }

    @Test
    void pastTheMemoryBoundTheNewestAreKilledAcrossJobsButNeverOneThatIsNearlyDone() {
        Rules rules = new Rules(
                Ordering.DEADLINE,
                Rules.UNLIMITED,
                List.of(),
                new Rules.Preemption(Duration.ZERO, Duration.ZERO, 5, GIB));
        Job first = new Job(1, 0).running(300, 20).with(job -> job.bytes = 2 * GIB);
        Job second = new Job(2, 0).running(200).with(job -> job.bytes = 2 * GIB);
        Job ending = new Job(3, 0).running(10).with(job -> {
            job.bytes = 2 * GIB;
            job.time = Optional.of(Duration.ofSeconds(11));
        });

        assertThat(plan(rules, 4, first, second, ending, new Job(4, 4).with(job -> job.deadline = 9)))
                .extracting(Decision::kill)
                .containsExactly(List.of(20L, 300L), List.of(200L), List.of(), List.of());
    }

    @Test
    void aTaskIsSuspendedOnlySoOftenAndResumesBeforeNewOnesStart() {
        Job weary = new Job(1, 5).with(job -> job.tasks.add(new Demand.Task(1, NOW, Duration.ZERO, false, 5)));
        Job resting = new Job(1, 5).with(job -> job.tasks.add(new Demand.Task(7, NOW, Duration.ZERO, true, 1)));

        assertThat(running(Rules.of(Ordering.DEADLINE), 1, weary, new Job(2, 1).with(job -> job.deadline = 9)))
                .containsExactly(1, 0);
        assertThat(plan(FAIR, 1, resting))
                .singleElement()
                .extracting(Decision::running, Decision::resume)
                .containsExactly(1, List.of(7L));
    }

    @Property(tries = 2000, seed = "8")
    void noPlanAddsTasksPastTheSlotsOrStopsOneForNothing(@ForAll long seed) {
        Random random = new Random(seed);
        int slots = 4 + random.nextInt(12);
        Job[] jobs = LongStream.range(0, 1 + random.nextInt(5))
                .mapToObj(id -> new Job(id, random.nextInt(6))
                        .running(IntStream.rangeClosed(1, random.nextInt(4)).toArray())
                        .starvedFor(random.nextInt(60))
                        .with(job -> {
                            job.width = 1 + random.nextInt(3);
                            job.minimum = random.nextInt(4);
                            job.deadline = random.nextInt(100) - 10;
                        }))
                .toArray(Job[]::new);

        List<Decision> plan = plan(Rules.of(Ordering.values()[random.nextInt(3)]), slots, jobs);

        boolean started =
                IntStream.range(0, jobs.length).anyMatch(job -> plan.get(job).running() > jobs[job].tasks.size());
        int used = IntStream.range(0, jobs.length)
                .map(job -> plan.get(job).running() * jobs[job].width)
                .sum();
        assertThat(!started || used <= slots).isTrue();
        assertThat(started || plan.stream().allMatch(job -> job.suspend().isEmpty()))
                .isTrue();
        assertThat(plan)
                .allMatch(job -> job.kill().isEmpty()
                        && job.running() >= 0
                        && job.running() <= jobs[(int) job.job()].demand().wanted());
    }
}
