package tycoon.sim.trace;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The jobs of a log, in the order of their submission.
 *
 * @param name the file's name, without its folder
 * @param skipped how many jobs never ran, had not ended, or were logged without a time or a size
 * @param cores the size of the machine, if the log gives it
 */
public record Trace(String name, List<Entry> entries, int skipped, OptionalInt cores) {
    public static final int MAX_CORES = 10_000_000;

    private static final double MIN_RUN_SECONDS = 0.001;

    /** A year. */
    private static final double MAX_RUN_SECONDS = 365 * 86_400.0;

    /** The year 2286, as a Unix time. */
    private static final double MAX_SUBMIT_SECONDS = 1e10;

    /** One job. Its submission is counted from any fixed moment. */
    public record Entry(String user, double submitSeconds, double runSeconds, int cores) {
        /** Absent for a job that did no work. */
        static Optional<Entry> of(String user, double submitSeconds, double runSeconds, double cores) {
            if (submitSeconds > MAX_SUBMIT_SECONDS) {
                throw new IllegalArgumentException("the time of submission is centuries away, so it is not in seconds");
            } else if (runSeconds > MAX_RUN_SECONDS) {
                throw new IllegalArgumentException("the job runs for over a year");
            } else if (cores > MAX_CORES || cores % 1 != 0) {
                throw new IllegalArgumentException("the processors are not a whole number up to " + MAX_CORES);
            }
            return submitSeconds < 0 || runSeconds < MIN_RUN_SECONDS || cores <= 0
                    ? Optional.empty()
                    : Optional.of(new Entry(user, submitSeconds, runSeconds, (int) cores));
        }
    }

    public Trace {
        entries = entries.stream()
                .sorted(Comparator.comparingDouble(Entry::submitSeconds))
                .toList();
    }

    /** From one element for each job of a log, which is empty if that job is skipped. */
    static Trace of(String name, List<Optional<Entry>> jobs, OptionalInt cores) {
        List<Entry> entries = jobs.stream().flatMap(Optional::stream).toList();
        return new Trace(name, entries, jobs.size() - entries.size(), cores);
    }
}
