package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.BestResponse.Restraint;
import tycoon.market.BestResponse.Seller;

class FollowingTest {
    private static final List<Seller> ALIKE = List.of(new Seller(1, 1), new Seller(1, 1));

    @Test
    void aBidGoesHalfOfTheWay() {
        assertThat(Following.next(ALIKE, new double[] {1.8, 0.2}, 2, Restraint.NONE))
                .containsExactly(new double[] {1.4, 0.6}, within(1e-9));
    }

    @Test
    void bidsThatAreNearlyRightStay() {
        assertThat(Following.next(ALIKE, new double[] {1.03, 0.97}, 2, Restraint.NONE))
                .containsExactly(1.03, 0.97);
    }

    @Test
    void aBetterHostWaitsUntilTheCapHasRoomForIt() {
        List<Seller> sellers = List.of(new Seller(1, 50), new Seller(1, 1));
        double[] bids = {1, 0};
        for (int round = 0; round < 8; round++) {
            bids = Following.next(sellers, bids, 1, new Restraint(0, 1));
            assertThat(bids).contains(0);
        }
        assertThat(bids).containsExactly(new double[] {0, 1}, within(1e-9));
    }

    @Test
    void pausesDifferByUpToAQuarter() {
        Random random = new Random(1);
        assertThat(Stream.generate(() -> Following.pause(Duration.ofHours(1), random))
                        .limit(20))
                .doesNotHaveDuplicates()
                .allSatisfy(pause -> assertThat(pause).isBetween(Duration.ofMinutes(45), Duration.ofMinutes(75)));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 50})
    void competingAgentsSettleOnEfficientSharesWithLittleEnvy(int agents) {
        List<Contest> contests = IntStream.range(0, 5)
                .mapToObj(seed -> new Contest(seed, agents, 100))
                .toList();
        long slowest =
                contests.stream().mapToLong(contest -> contest.run(60)).max().orElseThrow();
        System.out.printf("%d agents on 100 hosts: no bid moves after round %d%n", agents, slowest);
        report("following", contests, contest -> contest.bids);
        report("equal shares, uniform bids", contests, Contest::uniform);
        report("bids in proportion to weight", contests, contest -> contest.weights);
        report("optimum", contests, Contest::optimum);

        assertThat(slowest).isLessThan(40);
        assertThat(contests).allSatisfy(contest -> {
            assertThat(contest.efficiency(contest.bids))
                    .isGreaterThan(0.85)
                    .isGreaterThan(contest.efficiency(contest.weights));
            assertThat(contest.envyFreeness(contest.bids)).isGreaterThan(0.9);
        });
    }

    private static void report(String strategy, List<Contest> contests, Function<Contest, double[][]> bids) {
        System.out.printf(
                "  %-30s efficiency %.2f, envy-freeness %.2f%n",
                strategy,
                mean(contests, contest -> contest.efficiency(bids.apply(contest))),
                mean(contests, contest -> contest.envyFreeness(bids.apply(contest))));
    }

    private static double mean(List<Contest> contests, ToDoubleFunction<Contest> measure) {
        return contests.stream().mapToDouble(measure).average().orElseThrow();
    }
}
