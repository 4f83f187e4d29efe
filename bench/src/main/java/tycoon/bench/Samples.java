package tycoon.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some measurements of one thing, in rising order. */
record Samples(List<Double> values) {
    Samples {
        values = values.stream().sorted().toList();
        if (values.isEmpty()) {
            throw new IllegalArgumentException("nothing was measured");
        }
    }

    static Samples of(double value) {
        return new Samples(List.of(value));
    }

    static Samples of(int runs, DoubleSupplier run) {
        return new Samples(DoubleStream.generate(run).limit(runs).boxed().toList());
    }

    /** Takes the runs in turns, so that a noisy stretch falls on all alike. */
    static List<Samples> inTurns(int rounds, DoubleSupplier... runs) {
        List<List<Double>> all = IntStream.range(0, rounds)
                .mapToObj(round ->
                        Stream.of(runs).map(DoubleSupplier::getAsDouble).toList())
                .toList();
        return IntStream.range(0, runs.length)
                .mapToObj(run ->
                        new Samples(all.stream().map(round -> round.get(run)).toList()))
                .toList();
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    Samples map(DoubleUnaryOperator change) {
        return new Samples(values.stream().map(change::applyAsDouble).toList());
    }

    double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    /** The least value that a part of them all are no more than. */
    double percentile(double part) {
        return values.get(Math.max(0, (int) Math.ceil(part * values.size()) - 1));
    }

    String describe(String unit) {
        return rounded(median()) + " " + unit
                + (values.size() == 1
                        ? ""
                        : " (" + rounded(percentile(0)) + " to " + rounded(percentile(1)) + ", n=" + values.size()
                                + ")");
    }

    static String rounded(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
