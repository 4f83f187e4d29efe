package tycoon.auctioneer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceWindow;

/** What was spent in each slot of each window. */
record PriceTable(Handle sql) {
    /** The credits that all tenants together spent on a resource while it was watched, and how long that was. */
    record Tally(double spent, double seconds) {
        private static final MathContext DIGITS = new MathContext(6);

        Tally plus(Tally other) {
            return new Tally(spent + other.spent, seconds + other.seconds);
        }

        Rate price() {
            return new Rate(new BigDecimal(spent / seconds, DIGITS));
        }
    }

    /** Adds to the slots that a time falls in, and forgets those that are over a window away, on either side. */
    void add(Instant time, Map<Resource, Tally> tallies) {
        for (PriceWindow window : PriceWindow.values()) {
            long step = window.step().toSeconds();
            long slot = window.slotAt(time);
            tallies.forEach((resource, tally) -> sql.execute(
                    "INSERT INTO prices (step_seconds, slot, resource, spent, seconds) VALUES (?, ?, ?, ?, ?)"
                            + " ON CONFLICT (step_seconds, slot, resource) DO UPDATE"
                            + " SET spent = prices.spent + excluded.spent, seconds = prices.seconds + excluded.seconds",
                    step,
                    slot,
                    resource.toString(),
                    tally.spent(),
                    tally.seconds()));
            sql.execute("DELETE FROM prices WHERE step_seconds = ? AND slot <= ?", step, slot - window.slots());
            sql.execute("DELETE FROM prices WHERE step_seconds = ? AND slot >= ?", step, slot + window.slots());
        }
    }

    /** All that is kept of a window, by slot. */
    NavigableMap<Long, Tally> load(Resource resource, PriceWindow window) {
        NavigableMap<Long, Tally> slots = new TreeMap<>();
        sql.select(
                        "SELECT slot, spent, seconds FROM prices WHERE step_seconds = ? AND resource = ?",
                        window.step().toSeconds(),
                        resource.toString())
                .map((row, context) -> Map.entry(row.getLong(1), new Tally(row.getDouble(2), row.getDouble(3))))
                .forEach(slot -> slots.put(slot.getKey(), slot.getValue()));
        return slots;
    }
}
