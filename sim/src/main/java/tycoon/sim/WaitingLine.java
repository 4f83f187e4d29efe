package tycoon.sim;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The jobs that wait in a batch queue, and the order that it takes them in. */
interface WaitingLine {
    void add(Run run);

    void remove(Run run);

    Iterator<Run> inOrder();

    /** Each user has held so many cores for a time. */
    void used(int[] cores, double seconds);

    /** The oldest first. */
    final class FirstCome implements WaitingLine {
        private final Set<Run> waiting = new LinkedHashSet<>();

        @Override
        public void add(Run run) {
            waiting.add(run);
        }

        @Override
        public void remove(Run run) {
            waiting.remove(run);
        }

        @Override
        public Iterator<Run> inOrder() {
            return waiting.iterator();
        }

        @Override
        public void used(int[] cores, double seconds) {}
    }

    /** First the jobs of whoever has used least of late, and of those the oldest. */
    final class LeastUsed implements WaitingLine {
        /** A week, as in Slurm. */
        static final double HALF_LIFE_SECONDS = 7 * 86_400.0;

        private static final double DECAY = Math.log(2) / HALF_LIFE_SECONDS;

        private final Map<Integer, Set<Run>> waiting = new LinkedHashMap<>();
        private final double[] usage;

        LeastUsed(int users) {
            this.usage = new double[users];
        }

        @Override
        public void add(Run run) {
            waiting.computeIfAbsent(run.job.user(), user -> new LinkedHashSet<>())
                    .add(run);
        }

        @Override
        public void remove(Run run) {
            waiting.computeIfPresent(run.job.user(), (user, runs) -> runs.remove(run) && runs.isEmpty() ? null : runs);
        }

        @Override
        public Iterator<Run> inOrder() {
            return waiting.entrySet().stream()
                    .sorted(Comparator.comparingDouble(entry -> usage[entry.getKey()]))
                    .flatMap(entry -> entry.getValue().stream())
                    .iterator();
        }

        @Override
        public void used(int[] cores, double seconds) {
            double kept = Math.exp(-DECAY * seconds);
            for (int user = 0; user < usage.length; user++) {
                usage[user] = usage[user] * kept + cores[user] * (1 - kept) / DECAY;
            }
        }
    }
}
