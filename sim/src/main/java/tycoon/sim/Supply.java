package tycoon.sim;

import java.util.Arrays;

/** The cores that somebody had over time. */
final class Supply {
    private double[] times = new double[4];
    private double[] totals = new double[4];
    private double[] cores = new double[4];
    private int last;

    /** So many cores from the start, and for ever. */
    static Supply constant(double count) {
        Supply supply = new Supply();
        supply.set(0, count);
        return supply;
    }

    /** From a time on, which is no earlier than the last one given. */
    void set(double time, double count) {
        if (count == cores[last]) {
            return;
        }
        if (time > times[last]) {
            if (last + 1 == times.length) {
                times = Arrays.copyOf(times, 2 * times.length);
                totals = Arrays.copyOf(totals, times.length);
                cores = Arrays.copyOf(cores, times.length);
            }
            totals[last + 1] = totals[last] + cores[last] * (time - times[last]);
            times[++last] = time;
        }
        cores[last] = count;
    }

    /** The core-seconds up to a time. */
    double until(double time) {
        int found = Arrays.binarySearch(times, 0, last + 1, time);
        int step = found >= 0 ? found : -found - 2;
        return totals[step] + cores[step] * (time - times[step]);
    }
}
