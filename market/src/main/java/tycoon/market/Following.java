package tycoon.market;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import tycoon.market.BestResponse.Restraint;
import tycoon.market.BestResponse.Seller;

/**
 * Moves standing bids towards the best response. Agents that all jumped to it at once would chase one another from host
 * to host, so each goes part of the way, ignores small gains, and keeps its own time.
 */
public final class Following {
    /** The part of the way that a bid goes in one round. */
    private static final double DAMPING = 0.5;

    /** A bid stays while it is within this part of the best. */
    private static final double DEAD_BAND = 0.05;

    /** A host without a bid counts for this part of its weight, so that hosts on the edge do not come and go. */
    private static final double NEWCOMER = 0.9;

    /** A bid on its way to nothing ends once it is under this part of the mean bid. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double JITTER = 0.25;

    private Following() {}

    /** The bids for the next round, given those that stand. A bid that is to stay is returned exactly as it came. */
    public static double[] next(List<Seller> sellers, double[] standing, double rate, Restraint restraint) {
        long held = Arrays.stream(standing).filter(bid -> bid > 0).count();
        if (held == 0) {
            return BestResponse.bids(sellers, rate, restraint);
        }
        double[] best = BestResponse.bids(
                IntStream.range(0, standing.length)
                        .mapToObj(host -> standing[host] > 0 ? sellers.get(host) : discounted(sellers.get(host)))
                        .toList(),
                rate,
                restraint);
        double negligible = NEGLIGIBLE * rate / held;
        long room = restraint.maxHosts() - held;
        double[] next = new double[standing.length];
        for (int host = 0; host < next.length; host++) {
            boolean entering = standing[host] == 0 && best[host] > 0;
            if (!entering || room-- > 0) {
                next[host] = step(standing[host], best[host], sellers.get(host).reserve(), negligible);
            }
        }
        return next;
    }

    private static Seller discounted(Seller seller) {
        return new Seller(NEWCOMER * seller.weight(), seller.price(), seller.reserve(), seller.overhead());
    }

    private static double step(double standing, double best, double reserve, double negligible) {
        double damped = standing + DAMPING * (best - standing);
        if (best == 0) {
            return damped < Math.max(reserve, negligible) ? 0 : damped;
        }
        double band = DEAD_BAND * Math.max(standing, best);
        return Math.abs(best - standing) <= band ? standing : Math.max(reserve, damped);
    }

    /** How long to wait for the next round: the period, give or take a quarter. */
    public static Duration pause(Duration period, RandomGenerator random) {
        return Duration.ofMillis(Math.round((double) period.toMillis() * (1 + JITTER * (2 * random.nextDouble() - 1))));
    }
}
