package tycoon.market.forecast;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import tycoon.market.Rate;

/**
 * The mean price in each slot of a window.
 *
 * @param runs oldest first; between two of them the price is not known
 */
public record PriceSeries(PriceWindow window, List<Run> runs) {
    /** Fewer slots than this say little about how prices vary. */
    public static final int ENOUGH_SLOTS = 30;

    /** The prices of consecutive slots. */
    public record Run(Instant start, List<Rate> prices) {
        public Run {
            prices = List.copyOf(prices);
        }
    }

    public PriceSeries {
        runs = List.copyOf(runs);
        long free = Long.MIN_VALUE;
        for (Run run : runs) {
            long slot = window.slotAt(run.start());
            if (run.prices().isEmpty() || slot < free) {
                throw new IllegalArgumentException("runs of prices must be in order, and neither overlap nor be empty");
            }
            free = slot + run.prices().size();
            if (free - window.slotAt(runs.get(0).start()) > window.slots()) {
                throw new IllegalArgumentException("the prices span more than one " + window);
            }
        }
    }

    /** The series with these prices, by the numbers of their slots. */
    public static PriceSeries of(PriceWindow window, SortedMap<Long, Rate> bySlot) {
        List<Run> runs = new ArrayList<>();
        List<Rate> prices = new ArrayList<>();
        bySlot.forEach((slot, price) -> {
            prices.add(price);
            if (!bySlot.containsKey(slot + 1)) {
                runs.add(new Run(window.startOf(slot + 1 - prices.size()), prices));
                prices.clear();
            }
        });
        return new PriceSeries(window, runs);
    }

    /** How many slots have a price. */
    public int count() {
        return runs.stream().mapToInt(run -> run.prices().size()).sum();
    }

    /** How long the slots that have a price are together. */
    public Duration covered() {
        return window.step().multipliedBy(count());
    }

    public boolean showsVariation() {
        return count() >= ENOUGH_SLOTS;
    }

    double[] known() {
        return runs.stream()
                .flatMap(run -> run.prices().stream())
                .mapToDouble(Rate::toDouble)
                .toArray();
    }

    /** The number of the first slot of a series that is not empty. */
    long firstSlot() {
        return window.slotAt(runs.get(0).start());
    }

    /** How far each slot from the first to the last lies from the mean. A gap is at 0, and so correlates with nothing. */
    double[] departures(double mean) {
        double[] departures = new double[window.slots()];
        int index = 0;
        for (Run run : runs) {
            index = (int) (window.slotAt(run.start()) - firstSlot());
            for (Rate price : run.prices()) {
                departures[index++] = price.toDouble() - mean;
            }
        }
        return Arrays.copyOf(departures, index);
    }
}
