package tycoon.dashboard;

import java.util.List;

/** Figures as a row of bars. */
final class Sparkline {
    private static final String BARS = "▁▂▃▄▅▆▇█";

    private Sparkline() {}

    /** The last of some figures, flush right, on a scale from 0 to a top. Only next to nothing gets the lowest bar. */
    static String of(List<Double> figures, double top, int width) {
        StringBuilder bars = new StringBuilder(" ".repeat(Math.max(0, width - figures.size())));
        for (double figure : figures.subList(Math.max(0, figures.size() - width), figures.size())) {
            double part = top > 0 ? Math.max(0, Math.min(1, figure / top)) : 0;
            bars.append(BARS.charAt(part < 0.005 ? 0 : (int) Math.max(1, Math.round(part * (BARS.length() - 1)))));
        }
        return bars.toString();
    }
}
