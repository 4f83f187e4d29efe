package tycoon.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.sim.trace.Trace;

class WorkloadTest {
    /** 8,000 core-seconds in 1,000 s, on a machine of 16 cores. */
    private static final Trace LOG = new Trace(
            "log",
            List.of(
                    new Trace.Entry("a", 5000, 1000, 4),
                    new Trace.Entry("b", 5500, 2000, 1),
                    new Trace.Entry("a", 6000, 2000, 1)),
            0,
            OptionalInt.of(16));

    private static Workload fitted(@Nullable Integer cores, @Nullable Double load) {
        return Workload.of(LOG, new Setup(Optional.ofNullable(cores), Optional.ofNullable(load), 1, 1, 10));
    }

    @ParameterizedTest
    @CsvSource({
        ",, 16, 0.5, 1000",
        ", 1, 8, 1, 1000",
        ", 4, 4, 4, 500",
        "8,, 8, 1, 1000",
        "8, 0.5, 8, 0.5, 2000",
        "2,, 2, 4, 500"
    })
    void aLoadIsReachedByTheClustersSizeOrElseByThePaceOfSubmissions(
            Integer cores, Double load, int size, double offered, double last) {
        Workload workload = fitted(cores, load);

        assertThat(workload.cores()).isEqualTo(size);
        assertThat(workload.load()).isCloseTo(offered, within(1e-9));
        assertThat(workload.jobs().get(workload.jobs().size() - 1).submit()).isCloseTo(last, within(1e-9));
    }

    @Test
    void aLogThatCannotBeReplayedIsRefused() {
        Trace wide = new Trace("log", List.of(new Trace.Entry("a", 0, 1, 4)), 0, OptionalInt.empty());
        Trace ages = new Trace(
                "log", List.of(new Trace.Entry("a", 0, 1, 1), new Trace.Entry("a", 2e9, 1, 1)), 0, OptionalInt.empty());
        Setup small = new Setup(Optional.of(2), Optional.empty(), 1, 1, 10);

        assertThatThrownBy(() -> Workload.of(wide, small)).hasMessageContaining("needs more than 2 cores");
        assertThatThrownBy(() -> Workload.of(ages, small)).hasMessageContaining("more than 30 years");
    }

    @Test
    void valuesFollowTheSeedAndNotTheLoad() {
        Trace log = Jobs.random(1, 2000);
        List<Boolean> urgent = urgent(log, Jobs.atLoad(1, 7));

        assertThat(urgent).isEqualTo(urgent(log, Jobs.atLoad(1.5, 7))).isNotEqualTo(urgent(log, Jobs.atLoad(1, 8)));
        assertThat(Collections.frequency(urgent, true)).isBetween(350, 450);
    }

    private static List<Boolean> urgent(Trace log, Setup setup) {
        return Workload.of(log, setup).jobs().stream().map(Job::urgent).toList();
    }
}
