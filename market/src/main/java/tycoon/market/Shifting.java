package tycoon.market;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Moves a spending rate from the hosts that have nothing to do to those that have. */
public final class Shifting {
    private Shifting() {}

    /** Takes a part of each idle bid, and divides it among the busy ones in proportion. The total stays. */
    public static double[] toBusy(double[] bids, IntPredicate busy, double part) {
        double working = IntStream.range(0, bids.length)
                .filter(busy)
                .mapToDouble(host -> bids[host])
                .sum();
        if (working == 0) {
            return bids.clone();
        }
        double idle = IntStream.range(0, bids.length)
                .filter(busy.negate())
                .mapToDouble(host -> bids[host])
                .sum();
        return IntStream.range(0, bids.length)
                .mapToDouble(host -> bids[host] * (busy.test(host) ? 1 + part * idle / working : 1 - part))
                .toArray();
    }
}
