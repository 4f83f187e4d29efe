package tycoon.sim;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import tycoon.protocol.Durations;
import tycoon.protocol.Printable;

/** A report in words and rounded figures, the same for a terminal and for a page. */
public final class Summary {
    private static final int MAX_NAME = 200;

    private Summary() {}

    /** What was replayed, in paragraphs. */
    public static List<String> setting(Report report) {
        String gaps = Math.abs(report.stretch() - 1) < 0.005
                ? ""
                : format(" Gaps between submissions are %.3g times the log's.", report.stretch());
        String skipped = report.skippedJobs() == 0
                ? ""
                : " Left out, having done no work or not ended: " + count(report.skippedJobs(), "job") + ".";
        String wide = report.tooWideJobs() == 0
                ? ""
                : " Left out, being wider than the cluster: " + count(report.tooWideJobs(), "job") + ".";
        return List.of(
                format(
                                "%s: %s of %s on %s with %.0f%% spare memory, at %.0f%% load.",
                                Printable.of(report.trace(), MAX_NAME),
                                count(report.jobs(), "job"),
                                count(report.users().size(), "user"),
                                count(report.cores(), "core"),
                                100 * report.spareMemory(),
                                100 * report.load())
                        + gaps
                        + skipped
                        + wide,
                format(
                        "Values and deadlines are synthetic (seed %d): one job in five is urgent, and its work is worth %s times as much. No scheduler could deliver more than %s.",
                        report.syntheticValues().seed(),
                        BigDecimal.valueOf(report.syntheticValues().urgentWorth())
                                .stripTrailingZeros()
                                .toPlainString(),
                        amount(report.upperBound())));
    }

    /** For each measure, its name and then a cell for each scheduler. */
    public static List<List<String>> measures(Report report) {
        return List.of(
                row(report, "Value delivered", score -> amount(score.value())),
                row(report, "Value, of the upper bound", score -> percent(score.valueOfBound())),
                row(report, "Deadlines met", score -> percent(score.deadlinesMet())),
                row(report, "Urgent deadlines met", score -> percent(score.urgentDeadlinesMet())),
                row(report, "Jobs finished", score -> percent(score.finished())),
                row(report, "Wait, mean", score -> time(score.meanWaitSeconds())),
                row(report, "Wait, 95th percentile", score -> time(score.p95WaitSeconds())),
                row(report, "Slowdown, mean", score -> format("%.2f", score.meanSlowdown())),
                row(report, "Slowdown, 95th percentile", score -> format("%.2f", score.p95Slowdown())),
                row(report, "Utilisation", score -> percent(score.utilisation())),
                row(report, "Envy-freeness, mean", score -> format("%.2f", score.meanEnvyFreeness())),
                row(report, "Envy-freeness, least", score -> format("%.2f", score.leastEnvyFreeness())),
                row(report, "Work lost, killed", score -> percent(score.workKilled())),
                row(report, "Work lost, withdrawn", score -> percent(score.workWithdrawn())));
    }

    public static String verdict(Report report) {
        return format(
                "The market delivers %.2f times the value of the better baseline, %s. Equal bids is the market without its money.",
                report.marketOverBaseline(), report.betterBaseline().label().toLowerCase(Locale.ROOT));
    }

    private static List<String> row(Report report, String name, Function<Score, String> cell) {
        return Stream.concat(Stream.of(name), report.schedulers().stream().map(cell))
                .toList();
    }

    static String amount(double value) {
        return format(value < 100 ? "%.2f" : "%,.0f", value);
    }

    static String percent(double part) {
        return format("%.1f%%", 100 * part);
    }

    private static String time(double seconds) {
        return Durations.format(Duration.ofSeconds(Math.round(seconds)));
    }

    private static String count(int count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
