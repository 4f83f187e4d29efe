package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints how near each busy tenant comes to its due over 30 s. {@code ops/bench} runs it; it wants a quiet machine. */
@Tag("alone")
class CpuSharesBenchmark extends SharedMarket {
    private static final int SECONDS = 30;

    @ParameterizedTest
    @CsvSource({
        "2 3 4, 1 1 1",
        "1 1 1, 1 1 1",
        "1 2 3, 2 2 2",
        "1 3, 4 4",
        "5 3 2, 1 1 8",
        "8 1 2, 1 1 3",
        "1 2 3 4 5, 1 1 1 1 1"
    })
    void eachGetsWithinAPointOfItsDue(String bidList, String threadList) {
        int[] bids = Stream.of(bidList.split(" ")).mapToInt(Integer::parseInt).toArray();
        int[] threads =
                Stream.of(threadList.split(" ")).mapToInt(Integer::parseInt).toArray();
        List<User> tenants =
                IntStream.of(bids).mapToObj(bid -> tenant(120_000 / bid)).toList();
        for (int index = 0; index < bids.length; index++) {
            tenants.get(index)
                    .ssh(
                            "host0",
                            "for i in $(seq " + threads[index]
                                    + "); do timeout 120 sha256sum /dev/zero & done >/dev/null 2>&1");
        }
        double cores = tenants.get(0).peek().cpu().capacity();
        // The work is timed from inside the VMs, while this process sleeps.
        List<Double> seconds = Work.seconds("host0", SECONDS, tenants);
        double total = seconds.stream().mapToDouble(Double::doubleValue).sum() / SECONDS;
        double[] due = due(total, bids, threads);

        double worst = 0;
        StringJoiner row = new StringJoiner("  ");
        for (int index = 0; index < bids.length; index++) {
            double got = 100 * seconds.get(index) / SECONDS / cores;
            row.add("%.1f/%.1f".formatted(got, 100 * due[index] / cores));
            worst = Math.max(worst, Math.abs(got - 100 * due[index] / cores));
        }
        System.out.printf(
                "RESULT bids %-10s threads %-10s worst %.2f points  CPU used %.1f%%  got/due %s%n",
                bidList, threadList, worst, 100 * total / cores, row);
        assertThat(worst).isLessThanOrEqualTo(1);
    }

    /** Raises a common level until the cores are used up; nobody takes more than a core a thread. */
    private static double[] due(double cores, int[] bids, int[] threads) {
        double[] due = new double[bids.length];
        for (double level = 0;
                DoubleStream.of(due).sum()
                        < Math.min(cores, IntStream.of(threads).sum());
                level += 1e-5) {
            for (int index = 0; index < bids.length; index++) {
                due[index] = Math.min(threads[index], level * bids[index]);
            }
        }
        return due;
    }
}
