package tycoon.bench;

import java.io.PrintStream;
import tycoon.cli.Table;

/** Prints figures as they are measured. */
record Report(PrintStream out) {
    void note(String text) {
        out.println(Table.fold(text, 2));
    }

    void work(String title) {
        out.println();
        note(title);
    }

    void figure(String what, Samples samples, String unit) {
        out.printf("  %-32s %s%n", what, samples.describe(unit));
    }

    /** Prints a peer's figure, and returns ours as a multiple of it. */
    double peer(String name, Samples theirs, String unit, Samples ours) {
        figure(name, theirs, unit);
        double ratio = ours.median() / theirs.median();
        if (Double.isFinite(ratio)) {
            figure("  Tycoon's over that", Samples.of(ratio), "times");
        }
        return ratio;
    }

    void target(String target, boolean met) {
        out.printf("  %-32s %s%n", met ? "Target met" : "TARGET MISSED", target);
    }
}
