package tycoon.cli;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.PriceBound;
import tycoon.market.forecast.Terms;

/** Reads the arguments of a quote. */
final class QuoteReadings {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,12}(\\.[0-9]{1,12})?|\\.[0-9]{1,12}");

    private QuoteReadings() {}

    static final class Share extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            return Terms.requireShare(part(text));
        }
    }

    static final class Confidence extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            return Basis.requireConfidence(part(text));
        }
    }

    static final class Work extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            if (!NUMBER.matcher(text).matches() || Double.parseDouble(text) == 0) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not a number of core-hours above 0, such as 10 or 0.5");
            }
            return Double.valueOf(text);
        }
    }

    static final class Bound extends Converters.Reading<PriceBound> {
        @Override
        protected PriceBound read(String text) {
            return Converters.oneOf(PriceBound.values(), text);
        }
    }

    static final class Method extends Converters.Reading<Forecast> {
        @Override
        protected Forecast read(String text) {
            return Converters.oneOf(Forecast.values(), text);
        }
    }

    /** A percentage or a fraction. A bare 25 is neither, and is not guessed at. */
    static double part(String text) {
        boolean percent = text.endsWith("%");
        String number = percent ? text.substring(0, text.length() - 1) : text;
        if (!NUMBER.matcher(number).matches() || (!percent && Double.parseDouble(number) > 1)) {
            throw new IllegalArgumentException("'" + text + "' is not a part: write it as 90% or 0.9");
        }
        return new BigDecimal(number).movePointLeft(percent ? 2 : 0).doubleValue();
    }
}
