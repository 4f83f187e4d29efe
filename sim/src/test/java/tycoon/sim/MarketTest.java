package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;

class MarketTest {
    @Test
    void aNewcomerStartsAtOnceAndBothAreSlowed() {
        Jobs jobs = new Jobs(4).add(0, 0, 1000, 4).add(1, 100, 100, 4);

        assertThat(jobs.starts(Contender.EQUAL_BIDS)).containsExactly(0L, 100L);
        assertThat(jobs.ends(Contender.EQUAL_BIDS)).containsExactly(1100L, 300L);
    }

    @Test
    void aDeadlineSuspendsItsOwnersOtherJobWhichLosesNoWork() {
        Jobs jobs = new Jobs(4).add(0, 0, 1000, 4).add(0, 100, 100, 4, 10, 150);

        assertThat(jobs.ends(Contender.MARKET)).containsExactly(1100L, 200L);
    }

    @Test
    void pastTheMemoryForSuspendedTasksOneIsKilledAndItsWorkCountedAsLost() {
        Jobs jobs = new Jobs(4).add(0, 0, 1000, 4).add(0, 100, 500, 4, 1, 1000).add(0, 150, 100, 4, 10, 150);

        assertThat(jobs.ends(Contender.MARKET)).containsExactly(1650L, 750L, 250L);
        assertThat(jobs.under(Contender.MARKET).runs())
                .extracting(run -> run.killedWork)
                .containsExactly(0.0, 200.0, 0.0);
    }

    @Test
    void workThatIsSlowedUntilItIsWorthlessIsLost() {
        Jobs jobs = new Jobs(1);
        IntStream.range(0, 4).forEach(user -> jobs.add(user, 0, 100, 1, 1, 140));

        assertThat(jobs.under(Contender.MARKET).runs()).allSatisfy(run -> {
            assertThat(run.value()).isZero();
            assertThat(run.withdrawnWork()).isCloseTo(60, within(1e-3));
        });
    }

    @Test
    void aUserWhoHasSpentLosesToOneWhoHasSaved() {
        // The first two fight, and spend. Weeks later nothing of it is left but the balances.
        double later = 2e6;
        Jobs jobs = new Jobs(1)
                .add(0, 0, 1e4, 1)
                .add(1, 0, 1e4, 1)
                .add(0, later, 1000, 1)
                .add(2, later, 1000, 1);

        List<Long> ends = jobs.ends(Contender.MARKET);

        assertThat(ends.get(3)).isLessThan(ends.get(2) - 10);
        assertThat(jobs.ends(Contender.EQUAL_BIDS).subList(2, 4)).containsOnly((long) later + 2000);
    }

    @Test
    void urgentWorkOutbidsOrdinaryWorkOfAUserWithTheSamePast() {
        Jobs jobs = new Jobs(2)
                .add(0, 0, 1e4, 1)
                .add(1, 0, 1e4, 1)
                .add(0, 2e4, 500, 2, 1, 5000)
                .add(1, 2e4, 500, 2, 10, 5000);

        List<Long> ends = jobs.ends(Contender.MARKET);

        assertThat(ends.get(3)).isLessThan(20_700);
        assertThat(ends.get(2)).isEqualTo(21_000);
    }

    @Test
    void coresCostNextToNothingUntilTheyAreScarce() {
        assertThat(spent(new Jobs(8).add(0, 0, 3600, 4).add(1, 0, 3600, 4))).isLessThan(Credits.parse("0.000001"));
        assertThat(spent(new Jobs(4).add(0, 0, 3600, 4).add(1, 0, 3600, 4))).isBetween(Credits.of(10), Credits.of(20));
    }

    private static Credits spent(Jobs jobs) {
        Market market = new Market(jobs.workload(), Market.Bidding.BY_VALUE);
        Replay.of(jobs.workload(), market);
        return market.spent(0);
    }
}
