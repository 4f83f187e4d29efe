package tycoon.market.forecast;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import tycoon.market.Credits;
import tycoon.market.Rate;

/**
 * Divides a budget between hosts, so that one more core or byte costs the same on each that gets a part. Reserve prices
 * are met by leaving hosts out, which need not be the very best way.
 */
public final class Split {
    /** The logarithm of that cost lies within this of 0, for any capacity and price. */
    private static final double MAX_LOG_COST = 200;

    private static final int HALVINGS = 64;
    private static final double MAX_SHARE = Math.nextDown(1.0);

    /** A total to reach, and what a share of one host adds to it. */
    private record Aim(double total, ToDoubleBiFunction<Terms, Double> part) {}

    private Split() {}

    /** Each host's part of the least budget that holds an amount of capacity for a time; empty if none does. */
    public static Optional<List<Credits>> toHold(List<Terms> hosts, double amount, Duration time) {
        Aim aim = new Aim(amount, (host, share) -> share * host.capacity());
        return attempts(hosts, IntStream.range(0, hosts.size()), aim).stream()
                .flatMap(bids -> budgets(hosts, bids, time).stream())
                .min(Comparator.comparing(budgets -> Credits.sum(budgets.stream())));
    }

    /** The budgets for bids, each raised to its reserve price; empty if they are more than one request may move. */
    private static Optional<List<Credits>> budgets(List<Terms> hosts, double[] bids, Duration time) {
        List<Credits> budgets = new ArrayList<>();
        Credits total = Credits.ZERO;
        for (int host = 0; host < bids.length; host++) {
            Optional<Credits> budget =
                    bids[host] > 0 ? hosts.get(host).budgetAt(bids[host], time) : Optional.of(Credits.ZERO);
            total = total.plus(budget.orElse(Credits.ZERO));
            if (budget.isEmpty() || total.exceeds(Credits.MAX_AMOUNT)) {
                return Optional.empty();
            }
            budgets.add(budget.get());
        }
        return Optional.of(List.copyOf(budgets));
    }

    /** Each host's part of a budget that is to hold the most capacity for a time; empty if it meets no reserve price. */
    public static Optional<List<Credits>> of(List<Terms> hosts, Credits budget, Duration time) {
        Rate rate = Rate.of(budget, time);
        IntStream affordable = IntStream.range(0, hosts.size())
                .filter(host -> hosts.get(host).reservePrice().compareTo(rate) <= 0);
        return attempts(hosts, affordable, new Aim(rate.toDouble(), Terms::bidFor)).stream()
                .reduce((earlier, later) -> later)
                .map(bids -> inProportion(budget, bids));
    }

    /** The largest part takes up the rounding, so that the parts add up. */
    private static List<Credits> inProportion(Credits budget, double[] bids) {
        double sum = Arrays.stream(bids).sum();
        List<Credits> parts = new ArrayList<>();
        for (double bid : bids) {
            parts.add(new Credits((long) Math.ceil(bid / sum * budget.nanos())));
        }
        int largest = parts.indexOf(Collections.max(parts));
        Credits excess = Credits.sum(parts.stream()).minus(budget);
        for (int index = 0; !excess.isZero(); index++) {
            int host = (largest + index) % parts.size();
            Credits cut = excess.min(parts.get(host));
            parts.set(host, parts.get(host).minus(cut));
            excess = excess.minus(cut);
        }
        return List.copyOf(parts);
    }

    /** Bids that meet the aim. While some fall short of reserve prices, the next try is without the dearer half of those. */
    private static List<double[]> attempts(List<Terms> hosts, IntStream among, Aim aim) {
        List<Integer> cheapestFirst = new ArrayList<>(among.boxed().toList());
        cheapestFirst.sort(Comparator.comparingDouble(host -> firstCost(hosts.get(host))));
        List<double[]> attempts = new ArrayList<>();
        Optional<double[]> next = bids(hosts, cheapestFirst, aim);
        while (next.isPresent()) {
            double[] bids = next.get();
            attempts.add(bids);
            List<Integer> wanting = cheapestFirst.stream()
                    .filter(host -> bids[host] > 0
                            && bids[host] < hosts.get(host).reservePrice().toDouble())
                    .toList();
            cheapestFirst.removeAll(new HashSet<>(wanting.subList(wanting.size() / 2, wanting.size())));
            next = wanting.isEmpty() ? Optional.empty() : bids(hosts, cheapestFirst, aim);
        }
        return attempts;
    }

    /** Bisects for the least cost at which some hosts meet the aim. */
    private static Optional<double[]> bids(List<Terms> hosts, List<Integer> among, Aim aim) {
        DoublePredicate meets = logCost -> among.stream()
                        .map(hosts::get)
                        .mapToDouble(host -> aim.part().applyAsDouble(host, shareAt(host, logCost)))
                        .sum()
                >= aim.total();
        double low = -MAX_LOG_COST;
        double high = MAX_LOG_COST;
        if (!meets.test(high)) {
            return Optional.empty();
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (meets.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double[] bids = new double[hosts.size()];
        for (int host : among) {
            bids[host] = hosts.get(host).bidFor(shareAt(hosts.get(host), high));
        }
        return Optional.of(bids);
    }

    /** The share s at which more of a host has a cost. That is (1 + s) / (1 - s)^3 times the first, a cubic in 1 - s. */
    private static double shareAt(Terms host, double logCost) {
        double times = Math.exp(logCost) / firstCost(host);
        if (times <= 1) {
            return 0;
        }
        double root = Math.sqrt(3 * times);
        double rest = 2 / root * Math.sinh(FastMath.asinh(3 * root) / 3);
        return Math.max(0, Math.min(1 - rest, MAX_SHARE));
    }

    /** What a host's first core or byte costs a second. */
    private static double firstCost(Terms host) {
        return host.rivalry() / host.capacity();
    }
}
