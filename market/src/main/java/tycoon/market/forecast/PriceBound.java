package tycoon.market.forecast;

import java.util.Locale;
import org.apache.commons.math3.special.Erf;

/** A rule for how far above its mean a price may go. */
public enum PriceBound {
    /** Exact if prices are normally distributed. */
    NORMAL,
    /** The one-sided Chebyshev bound, which holds for any distribution. */
    CHEBYSHEV;

    /** How many deviations above its mean a price stays under, with a probability. */
    public double deviations(double confidence) {
        return switch (this) {
            case NORMAL -> Math.sqrt(2) * Erf.erfInv(2 * confidence - 1);
            case CHEBYSHEV -> Math.sqrt(confidence / (1 - confidence));
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
