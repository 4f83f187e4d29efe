package tycoon.market.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import tycoon.market.Rate;

/**
 * The way to place a service on hosts that would have made its cost steadiest. Prices are for one unit of capacity.
 *
 * @param weights each host's part of the service; none is negative, and they add up to 1
 * @param evenDeviation the deviation with equal weights, to compare with
 */
public record LeastVariance(List<Double> weights, Rate mean, Rate deviation, Rate evenDeviation) {
    private static final int MAX_MOVES = 100_000;
    private static final double TOLERANCE = 1e-9;

    /** Added to each variance, as a part of the largest, so that hosts that are equally steady share alike. */
    private static final double RIDGE = 1e-12;

    /** A host's prices, of which there must be some, and how many units of capacity they are for. */
    public record Host(PriceSeries prices, double units) {}

    /** The spread over one or more hosts, all of whose prices are of the same window. */
    public static LeastVariance over(List<Host> hosts) {
        RealMatrix covariance = covariance(hosts);
        RealVector weights = MatrixUtils.createRealVector(weights(covariance.getData()));
        RealVector even = weights.map(weight -> 1.0 / hosts.size());
        RealVector means = MatrixUtils.createRealVector(hosts.stream()
                .mapToDouble(host -> StatUtils.mean(host.prices().known()) / host.units())
                .toArray());
        return new LeastVariance(
                Arrays.stream(weights.toArray()).boxed().toList(),
                Rates.of(weights.dotProduct(means)),
                deviation(covariance, weights),
                deviation(covariance, even));
    }

    private static Rate deviation(RealMatrix covariance, RealVector weights) {
        return Rates.of(Math.sqrt(Math.max(0, weights.dotProduct(covariance.operate(weights)))));
    }

    /** Each host's variance is over the slots that it has, so that downtime does not pass for steadiness. */
    private static RealMatrix covariance(List<Host> hosts) {
        List<double[]> scaled =
                hosts.stream().map(LeastVariance::scaledDepartures).toList();
        RealMatrix covariance = MatrixUtils.createRealMatrix(hosts.size(), hosts.size());
        for (int row = 0; row < hosts.size(); row++) {
            for (int column = 0; column <= row; column++) {
                double[] one = scaled.get(row);
                double[] other = scaled.get(column);
                long shift = hosts.get(row).prices().firstSlot()
                        - hosts.get(column).prices().firstSlot();
                double sum = 0;
                for (long slot = Math.max(0, -shift); slot < Math.min(one.length, other.length - shift); slot++) {
                    sum += one[(int) slot] * other[(int) (slot + shift)];
                }
                covariance.setEntry(row, column, sum);
                covariance.setEntry(column, row, sum);
            }
        }
        return covariance;
    }

    private static double[] scaledDepartures(Host host) {
        PriceSeries prices = host.prices();
        double scale = host.units() * Math.sqrt(Math.max(1, prices.count() - 1));
        return Arrays.stream(prices.departures(StatUtils.mean(prices.known())))
                .map(departure -> departure / scale)
                .toArray();
    }

    /** From equal weights, keeps moving weight from the host that adds most variance to the one that adds least. */
    static double[] weights(double[][] covariance) {
        int count = covariance.length;
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        double largest = IntStream.range(0, count)
                .mapToDouble(host -> covariance[host][host])
                .max()
                .orElse(0);
        if (largest == 0) {
            return weights;
        }
        RealMatrix risk = MatrixUtils.createRealMatrix(covariance)
                .scalarMultiply(1 / largest)
                .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(RIDGE));
        double[] slopes = risk.operate(weights);
        for (int move = 0; move < MAX_MOVES; move++) {
            int from = -1;
            int to = 0;
            for (int host = 0; host < count; host++) {
                from = weights[host] > 0 && (from < 0 || slopes[host] > slopes[from]) ? host : from;
                to = slopes[host] < slopes[to] ? host : to;
            }
            double gain = slopes[from] - slopes[to];
            if (gain <= TOLERANCE * Math.max(Math.abs(slopes[from]), RIDGE)) {
                break;
            }
            double curvature = risk.getEntry(from, from) + risk.getEntry(to, to) - 2 * risk.getEntry(from, to);
            double moved = Math.min(weights[from], gain / curvature);
            weights[from] -= moved;
            weights[to] += moved;
            for (int host = 0; host < count; host++) {
                slopes[host] += moved * (risk.getEntry(to, host) - risk.getEntry(from, host));
            }
        }
        return weights;
    }
}
