package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackfillTest {
    @Test
    void aJobGoesAheadOnlyIfItEndsBeforeThePromisedStart() {
        Jobs jobs =
                new Jobs(4).add(0, 0, 100, 2).add(0, 1, 50, 4).add(0, 2, 99, 2).add(0, 3, 97, 2);

        assertThat(jobs.starts(Contender.FIRST_COME)).containsExactly(0L, 100L, 150L, 3L);
        assertThat(jobs.starts(Contender.FAIR_SHARE)).containsExactly(0L, 100L, 150L, 3L);
    }

    @Test
    void longJobsGoAheadOnlyOnTheCoresThatThePromiseLeavesOver() {
        Jobs jobs =
                new Jobs(4).add(0, 0, 100, 2).add(0, 1, 50, 3).add(0, 2, 500, 1).add(0, 2, 500, 1);

        assertThat(jobs.starts(Contender.FIRST_COME)).containsExactly(0L, 100L, 2L, 150L);
    }

    @Test
    void fairSharePutsTheLighterUserFirst() {
        Jobs jobs = new Jobs(1).add(0, 0, 100, 1).add(0, 1, 100, 1).add(1, 2, 100, 1);

        assertThat(jobs.starts(Contender.FIRST_COME)).containsExactly(0L, 100L, 200L);
        assertThat(jobs.starts(Contender.FAIR_SHARE)).containsExactly(0L, 200L, 100L);
    }

    @ParameterizedTest
    @CsvSource({"490, 510", "510, 610"})
    void useOfAWeekAgoCountsHalf(int recentSeconds, int firstUsersWait) {
        double week = WaitingLine.LeastUsed.HALF_LIFE_SECONDS;
        double start = week + 510 - recentSeconds;
        Jobs jobs = new Jobs(1)
                .add(1, 0, 1000, 1)
                .add(0, start, recentSeconds, 1)
                .add(0, start + 1, 100, 1)
                .add(1, start + 2, 100, 1);

        assertThat(jobs.starts(Contender.FAIR_SHARE).get(2)).isEqualTo((long) week + firstUsersWait);
    }

    @Test
    void aJobThatCouldOnlyEndWorthlessIsWithdrawnAndHoldsUpNobody() {
        Jobs jobs = new Jobs(1).add(0, 0, 1000, 1).add(0, 0, 100, 1, 1, 200).add(0, 0, 100, 1);

        assertThat(jobs.ends(Contender.FIRST_COME)).containsExactly(1000L, 300L, 1100L);
        assertThat(jobs.under(Contender.FIRST_COME).runs())
                .extracting(run -> run.finished)
                .containsExactly(true, false, true);
    }
}
