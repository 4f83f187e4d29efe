package tycoon.market.forecast;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Fits and runs an autoregressive model of a series whose mean is zero, by the Yule-Walker equations. */
final class Autoregression {
    private static final int MAX_ORDER = 6;
    private static final int SLOTS_PER_COEFFICIENT = 10;

    /** Further ahead than this, the series is taken to be back at its mean. */
    private static final int MAX_STEPS = 1000;

    private Autoregression() {}

    /** The mean of the series' next values. */
    static double meanAhead(double[] series, long steps) {
        double[] coefficients = fit(series);
        double[] path = Arrays.copyOf(series, series.length + (int) Math.min(steps, MAX_STEPS));
        double sum = 0;
        for (int next = series.length; next < path.length; next++) {
            for (int lag = 1; lag <= coefficients.length; lag++) {
                path[next] += coefficients[lag - 1] * path[next - lag];
            }
            sum += path[next];
        }
        return sum / steps;
    }

    /** The weight of each earlier value, the latest first; none for a series that is flat or very short. */
    static double[] fit(double[] series) {
        int order = Math.min(MAX_ORDER, series.length / SLOTS_PER_COEFFICIENT);
        // Not divided by the number of pairs at each lag, which could give a model that runs away.
        double[] products = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int index = lag; index < series.length; index++) {
                products[lag] += series[index] * series[index - lag];
            }
        }
        if (order == 0 || products[0] == 0) {
            return new double[0];
        }
        RealMatrix toeplitz = MatrixUtils.createRealMatrix(order, order);
        for (int row = 0; row < order; row++) {
            for (int column = 0; column < order; column++) {
                toeplitz.setEntry(row, column, products[Math.abs(row - column)] / products[0]);
            }
        }
        return new SingularValueDecomposition(toeplitz)
                .getSolver()
                .solve(new ArrayRealVector(products, 1, order).mapDivide(products[0]))
                .toArray();
    }
}
