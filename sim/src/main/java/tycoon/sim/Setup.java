package tycoon.sim;

import java.util.Optional;
import tycoon.sim.trace.Trace;

/**
 * What a log is replayed on.
 *
 * @param cores the size of the cluster; if absent, the size that gives the load, or else the log's own
 * @param load the work submitted, as a part of what the cluster could do meanwhile; if absent, whatever the log gives
 * @param spareMemory what suspended tasks may hold, as a part of the memory of tasks that fill every core
 * @param seed chooses the urgent jobs and the deadlines
 * @param urgentWorth how many times as much an urgent job's work is worth as another's
 */
public record Setup(Optional<Integer> cores, Optional<Double> load, double spareMemory, long seed, double urgentWorth) {
    public static final double USUAL_SPARE_MEMORY = 1;
    public static final double USUAL_URGENT_WORTH = 10;

    public Setup {
        if (cores.orElse(1) < 1 || cores.orElse(1) > Trace.MAX_CORES) {
            throw new IllegalArgumentException(
                    "a cluster has from 1 to " + Trace.MAX_CORES + " cores, not " + cores.orElse(1));
        } else if (!(load.orElse(1.0) >= 0.05 && load.orElse(1.0) <= 10)) {
            throw new IllegalArgumentException("a load is from 5% to 1000%, such as 150%");
        } else if (!(spareMemory >= 0)) {
            throw new IllegalArgumentException("spare memory is from 0% up");
        } else if (!(urgentWorth >= 1 && urgentWorth <= 1000)) {
            throw new IllegalArgumentException(
                    "urgent work is worth from 1 to 1000 times other work, not " + urgentWorth);
        }
    }
}
