package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ScoreTest {
    @Test
    void everyMeasureOfASmallCaseIsWhatItsDefinitionGives() {
        // An hour's job holds up one that ends half worthless, and one that is withdrawn. The last comes after an idle
        // hour.
        Jobs jobs = new Jobs(1)
                .add(0, 0, 3600, 1)
                .add(1, 0, 3600, 1, 10, 4800)
                .add(1, 0, 360, 1, 1, 720)
                .add(0, 10_800, 3600, 1);
        Workload workload = jobs.workload();
        Outcome outcome = jobs.under(Contender.FIRST_COME);
        double bound = new Bound(workload.jobs()).given(Supply.constant(1));

        Score score = Score.of(Contender.FIRST_COME, workload, outcome, bound, new Envy(workload).freeness(outcome));

        assertThat(score)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                .isEqualTo(new Score(
                        Contender.FIRST_COME, 7, 7 / 12.1, 0.5, 0, 0.75, 1200, 3600, 4 / 3.0, 2, 2 / 3.0, 1, 1, 0, 0));
    }

    @Test
    void theBoundServesTheDearestWorkAndNoneOutsideItsTime() {
        // Both are worthless after two hours, and the idle time before the third is of no use to them.
        Jobs jobs = new Jobs(1)
                .add(0, 0, 7200, 1, 1, 3600)
                .add(0, 3600, 7200, 1, 10, 1800)
                .add(0, 36_000, 3600, 1);

        assertThat(new Bound(jobs.workload().jobs()).given(Supply.constant(1))).isCloseTo(12, within(1e-9));
    }

    @Test
    void aUserEnviesCoresThatAnotherHadWhileTheirOwnJobWasWanted() {
        // The second user's long job is withdrawn behind the first's, and only the short one runs.
        Jobs jobs = new Jobs(1).add(0, 0, 4000, 1).add(1, 0, 2000, 1, 1, 2000).add(1, 5000, 500, 1);

        assertThat(new Envy(jobs.workload()).freeness(jobs.under(Contender.FIRST_COME)))
                .containsExactly(new double[] {1, 0.25}, within(1e-9));
    }
}
