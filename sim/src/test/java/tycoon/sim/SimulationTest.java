package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tycoon.sim.trace.Trace;

class SimulationTest {
    @Property(tries = 12, seed = "1")
    void noSchedulerMakesWorkOrValueOutOfNothing(@ForAll long seed) {
        Workload workload = Workload.of(Jobs.random(seed, 60), Jobs.atLoad(0.5 + Math.floorMod(seed, 4), seed));
        double bound = new Bound(workload.jobs()).given(Supply.constant(workload.cores()));
        for (Contender contender : Contender.values()) {
            Outcome outcome = Replay.of(workload, contender.discipline(workload));

            assertThat(outcome.value()).isPositive().isLessThanOrEqualTo(bound * (1 + 1e-9));
            assertThat(outcome.runs().stream()
                            .mapToDouble(run -> run.killedWork + (run.finished ? run.job.work() : run.withdrawnWork()))
                            .sum())
                    .isCloseTo(outcome.workUntil(outcome.end()), within(0.1));
            for (Run run : outcome.runs()) {
                assertThat(outcome.workUntil(run.end + 1) - outcome.workUntil(run.end))
                        .isLessThan(workload.cores() + 1e-6);
                assertThat(run.end)
                        .isBetween(
                                run.job.submit() + (run.finished ? run.job.runSeconds() - 1e-3 : 0), run.job.expiry());
            }
        }
    }

    @Test
    void theSameSeedGivesTheSameReportAndItsPartsAddUp() {
        Report report = new Simulation(Jobs.random(3, 80), Jobs.atLoad(2, 5), contender -> {}).report();

        assertThat(report).isEqualTo(new Simulation(Jobs.random(3, 80), Jobs.atLoad(2, 5), contender -> {}).report());
        List<Double> values = report.schedulers().stream().map(Score::value).toList();
        assertThat(report.marketOverBaseline()).isEqualTo(values.get(2) / Math.max(values.get(0), values.get(1)));
        assertThat(report.users().stream()
                        .mapToDouble(user -> user.delivered().get(2))
                        .sum())
                .isCloseTo(values.get(2), within(1e-9));
    }

    @Test
    void thePageHoldsAllItNeedsAndTheLogsTextStaysText() {
        String name = "</script><img src=x>{{users}}$1&";
        Trace trace = new Trace(name, List.of(new Trace.Entry(name, 0, 60, 1)), 0, OptionalInt.empty());

        String page = new Simulation(trace, Jobs.atLoad(1, 1), contender -> {}).html();

        assertThat(page)
                .contains(
                        "<th scope=\"row\">&lt;/script&gt;&lt;img src=x&gt;{{users}}$1&amp;</th>",
                        "var uPlot=",
                        "synthetic (seed 1)")
                .doesNotContain("<img", "<script src", "<link");
        assertThat(page.split("</script>", -1)).hasSize(4);
    }
}
