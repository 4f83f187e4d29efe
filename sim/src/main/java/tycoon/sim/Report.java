package tycoon.sim;

import java.util.List;
import tycoon.market.Credits;

/**
 * What a simulation found.
 *
 * @param skippedJobs those of the log that did no work or had not ended
 * @param tooWideJobs those that were left out because the cluster is too small for them
 * @param spareMemory as in {@link Setup}
 * @param stretch what the gaps between the log's submissions were multiplied by
 * @param upperBound a value that no scheduler could pass
 * @param marketOverBaseline the market's value over that of the better of first-come and fair share
 * @param schedulers one for each {@link Contender}, in their order
 */
public record Report(
        int version,
        String trace,
        int jobs,
        int skippedJobs,
        int tooWideJobs,
        int cores,
        double spareMemory,
        double load,
        double stretch,
        SyntheticValues syntheticValues,
        double upperBound,
        Contender betterBaseline,
        double marketOverBaseline,
        List<Score> schedulers,
        List<User> users) {
    static final int VERSION = 1;

    /** How the jobs' values were made up, and what they come to. */
    public record SyntheticValues(long seed, double urgentWorth, double total) {}

    /**
     * One user of the log.
     *
     * @param value what all their jobs are worth
     * @param delivered how much of that each scheduler delivered, in the order of {@code schedulers}
     * @param spent in the market
     */
    public record User(String name, int jobs, double coreHours, double value, List<Double> delivered, Credits spent) {}
}
