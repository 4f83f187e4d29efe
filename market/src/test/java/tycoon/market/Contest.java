package tycoon.market;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.BestResponse.Restraint;
import tycoon.market.BestResponse.Seller;

/** Busy agents with equal budgets that follow prices on the same hosts, each on its own jittered clock. */
final class Contest {
    private static final Duration PERIOD = Duration.ofSeconds(10);

    /** By agent and host; each agent's add up to 1. */
    final double[][] weights;

    final double[][] bids;
    private final Random random;

    Contest(long seed, int agents, int hosts) {
        random = new Random(seed);
        weights = new double[agents][];
        bids = new double[agents][hosts];
        for (int agent = 0; agent < agents; agent++) {
            double[] drawn = random.doubles(hosts).toArray();
            double all = Arrays.stream(drawn).sum();
            weights[agent] = Arrays.stream(drawn).map(weight -> weight / all).toArray();
        }
    }

    /** Runs for some periods, and returns in which of them a bid last moved. Prices are a second old, as hosts' are. */
    long run(int periods) {
        long[] dueMillis = new long[bids.length];
        long lastMove = 0;
        for (long now = 0; now < periods * PERIOD.toMillis(); now += 1000) {
            double[] prices = prices(bids);
            for (int agent = 0; agent < bids.length; agent++) {
                if (dueMillis[agent] <= now) {
                    double[] next = Following.next(sellers(agent, prices), bids[agent], 1, Restraint.NONE);
                    lastMove = Arrays.equals(next, bids[agent]) ? lastMove : now;
                    bids[agent] = next;
                    dueMillis[agent] = now + Following.pause(PERIOD, random).toMillis();
                }
            }
        }
        return lastMove / PERIOD.toMillis();
    }

    private List<Seller> sellers(int agent, double[] prices) {
        return IntStream.range(0, prices.length)
                .mapToObj(host -> new Seller(weights[agent][host], Math.max(0, prices[host] - bids[agent][host])))
                .toList();
    }

    private static double[] prices(double[][] bids) {
        return IntStream.range(0, bids[0].length)
                .mapToDouble(
                        host -> Stream.of(bids).mapToDouble(own -> own[host]).sum())
                .toArray();
    }

    /** Bids that give each host to whoever values it most, which is the social optimum. */
    double[][] optimum() {
        double[][] best = new double[bids.length][bids[0].length];
        IntStream.range(0, bids[0].length).forEach(host -> {
            int keenest = IntStream.range(0, bids.length)
                    .boxed()
                    .max(Comparator.comparingDouble(agent -> weights[agent][host]))
                    .orElseThrow();
            best[keenest][host] = 1;
        });
        return best;
    }

    /** The same bid from everyone on every host. */
    double[][] uniform() {
        return Stream.of(weights)
                .map(own -> Arrays.stream(own).map(weight -> 1.0 / own.length).toArray())
                .toArray(double[][]::new);
    }

    /** What one agent would make of another's shares. */
    private double utility(int judge, double[] held, double[] prices) {
        return IntStream.range(0, held.length)
                .filter(host -> held[host] > 0)
                .mapToDouble(host -> weights[judge][host] * held[host] / prices[host])
                .sum();
    }

    private double welfare(double[][] all) {
        double[] prices = prices(all);
        return IntStream.range(0, all.length)
                .mapToDouble(agent -> utility(agent, all[agent], prices))
                .sum();
    }

    /** The sum of all utilities, as a part of the most that it could be. */
    double efficiency(double[][] all) {
        return welfare(all) / welfare(optimum());
    }

    /** The least, over all pairs, of an agent's utility over what it would have from the other's shares; at most 1. */
    double envyFreeness(double[][] all) {
        double[] prices = prices(all);
        double least = 1;
        for (int agent = 0; agent < all.length; agent++) {
            double own = utility(agent, all[agent], prices);
            for (double[] other : all) {
                double envied = utility(agent, other, prices);
                least = envied > own ? Math.min(least, own / envied) : least;
            }
        }
        return least;
    }
}
