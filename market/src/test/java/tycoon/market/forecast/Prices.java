package tycoon.market.forecast;

import java.math.BigDecimal;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tycoon.market.Rate;

/** Series for tests. */
final class Prices {
    private Prices() {}

    /** Consecutive slots from the epoch; NaN is a gap. */
    static PriceSeries of(PriceWindow window, double... prices) {
        SortedMap<Long, Rate> bySlot = new TreeMap<>();
        for (int slot = 0; slot < prices.length; slot++) {
            if (!Double.isNaN(prices[slot])) {
                bySlot.put((long) slot, rate(prices[slot]));
            }
        }
        return PriceSeries.of(window, bySlot);
    }

    static PriceSeries day(double... prices) {
        return of(PriceWindow.DAY, prices);
    }

    static double[] repeated(int times, double... pattern) {
        return IntStream.range(0, times * pattern.length)
                .mapToDouble(index -> pattern[index % pattern.length])
                .toArray();
    }

    static Rate rate(double perSecond) {
        return new Rate(BigDecimal.valueOf(perSecond));
    }

    /** Up to a day of prices of any size, with gaps. */
    static PriceSeries random(Random random) {
        double scale = Math.pow(10, random.nextInt(-12, 6));
        return day(IntStream.rangeClosed(0, random.nextInt(PriceWindow.DAY.slots()))
                .mapToDouble(slot ->
                        slot > 0 && random.nextInt(10) == 0 ? Double.NaN : scale * Math.exp(random.nextGaussian()))
                .toArray());
    }
}
