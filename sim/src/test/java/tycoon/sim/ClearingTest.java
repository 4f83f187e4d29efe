package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import tycoon.market.Rate;

class ClearingTest {
    private static double[] of(double... figures) {
        return figures;
    }

    @Test
    void aBidTenTimesAnotherGetsTenPartsOfEleven() {
        List<Clearing.Grant> grants = Clearing.grants(11, of(10.0 / 100_000, 10.0 / 10_000), of(11, 11));

        assertThat(grants.get(0).cores()).isCloseTo(1, within(1e-9));
        assertThat(grants.get(1).cores()).isCloseTo(10, within(1e-9));
    }

    @Test
    void usingAnEighthOfAHalfCostsAQuarterOfTheBidAndLeavesTheRestToOthers() {
        List<Clearing.Grant> grants = Clearing.grants(8, of(0.01, 0.01), of(1, 8));

        assertThat(grants).extracting(Clearing.Grant::charge).containsExactly(Rate.parse("0.0025"), Rate.parse("0.01"));
        assertThat(grants.get(1).cores()).isCloseTo(7, within(1e-9));
    }

    @Test
    void whoeverCanAffordItBidsJustWhatHoldsTheirCores() {
        // To hold 2 of 10 against 4 takes 2 × 4 / (10 − 2).
        assertThat(Clearing.bids(10, of(1000, 4), of(2, 50))).containsExactly(of(1, 4), within(1e-9));
    }

    @Test
    void welfareIsTheKnownOneUnderEqualSharesTheMarketAndTheOptimum() {
        // Four intervals of an hour, with importance 75 and 25 and a latency of 9.
        Workload workload = new Jobs(1)
                .add(0, 0, 4 * Job.HOUR, 1, 75 / 9.0, 2 * Job.HOUR)
                .add(1, 0, 4 * Job.HOUR, 1, 25 / 9.0, 2 * Job.HOUR)
                .workload();

        assertThat(welfare(workload, of(1, 1))).isCloseTo(22.22, within(0.005));
        assertThat(welfare(workload, of(75, 25))).isCloseTo(27.78, within(0.005));
        assertThat(new Bound(workload.jobs()).given(Supply.constant(1))).isCloseTo(33.33, within(0.005));
    }

    private static double welfare(Workload workload, double[] limits) {
        List<Clearing.Grant> grants = Clearing.grants(1, Clearing.bids(1, limits, of(1, 1)), of(1, 1));
        return workload.jobs().stream()
                .mapToDouble(job -> new Bound(List.of(job))
                        .given(Supply.constant(grants.get(job.user()).cores())))
                .sum();
    }
}
