package tycoon.cli;

import tycoon.cli.jobfile.Typed;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.PriceBound;
import tycoon.market.forecast.Terms;

/** Reads the arguments of a quote. */
final class QuoteReadings {
    private QuoteReadings() {}

    static final class Share extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            return Terms.requireShare(Typed.part(text));
        }
    }

    static final class Confidence extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            return Basis.requireConfidence(Typed.part(text));
        }
    }

    static final class Work extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            if (!Typed.NUMBER.matcher(text).matches() || Double.parseDouble(text) == 0) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not a number of core-hours above 0, such as 10 or 0.5");
            }
            return Double.valueOf(text);
        }
    }

    static final class Bound extends Converters.Reading<PriceBound> {
        @Override
        protected PriceBound read(String text) {
            return Typed.oneOf(PriceBound.values(), text);
        }
    }

    static final class Method extends Converters.Reading<Forecast> {
        @Override
        protected Forecast read(String text) {
            return Typed.oneOf(Forecast.values(), text);
        }
    }
}
