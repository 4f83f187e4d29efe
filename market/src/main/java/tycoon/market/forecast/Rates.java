package tycoon.market.forecast;

import java.math.BigDecimal;
import java.math.MathContext;
import tycoon.market.Rate;

/** Brings estimates back from floating point. */
final class Rates {
    private static final MathContext DIGITS = new MathContext(12);

    private Rates() {}

    /** Without the noise in the last digits, and never below zero. */
    static Rate of(double perSecond) {
        return new Rate(new BigDecimal(Math.max(0, perSecond), DIGITS));
    }
}
