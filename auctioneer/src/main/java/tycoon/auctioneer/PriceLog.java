package tycoon.auctioneer;

import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.auctioneer.PriceTable.Tally;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceStatistics;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** The host's price history. It belongs to the market thread, and is written once for each of the finest slots. */
final class PriceLog {
    private static final Logger LOG = LoggerFactory.getLogger(PriceLog.class);
    private static final PriceWindow FINEST = PriceWindow.HOUR;

    private final Handle sql;
    private final Clock clock;
    private final Map<Resource, Tally> unwritten = new EnumMap<>(Resource.class);
    private Instant unwrittenAt = Instant.EPOCH;

    PriceLog(Handle sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Notes the period between two ticks. A host that is not open has no price that a newcomer could have paid. */
    void note(Book start, Book end) {
        Instant now = clock.instant();
        if (FINEST.slotAt(now) != FINEST.slotAt(unwrittenAt)) {
            write();
        }
        unwrittenAt = now;
        // A period that a stall has stretched must not outweigh the rest of its slot.
        double seconds = Math.min(
                        end.sample().atNanos() - start.sample().atNanos(),
                        FINEST.step().toNanos())
                / 1e9;
        if (seconds > 0 && end.conditions().availability() == Advertisement.Availability.OPEN) {
            for (Resource resource : Resource.values()) {
                unwritten.merge(
                        resource, new Tally(end.period().price(resource).toDouble() * seconds, seconds), Tally::plus);
            }
        }
    }

    private void write() {
        try {
            if (!unwritten.isEmpty()) {
                sql.useTransaction(transaction -> new PriceTable(sql).add(unwrittenAt, unwritten));
            }
        } catch (JdbiException e) {
            // A gap in the history is no reason to fail a tick whose charges are committed.
            LOG.warn("Could not record the prices: {}", e.getMessage());
        }
        unwritten.clear();
    }

    PriceHistory read(Book book, PriceHistory.Query query) {
        Resource resource = query.resource();
        Settings settings = book.settings();
        List<PriceSeries> all = Stream.of(PriceWindow.values())
                .map(window -> series(resource, window))
                .toList();
        return new PriceHistory(
                resource,
                new Advertisement.Offer(
                        settings.capacity().of(resource),
                        book.period().price(resource),
                        settings.reservePrice(resource)),
                book.conditions().availability(),
                settings.charging(),
                all.stream()
                        .flatMap(series -> PriceStatistics.of(series).stream())
                        .toList(),
                all.stream()
                        .filter(series -> query.series().contains(series.window()))
                        .toList());
    }

    private PriceSeries series(Resource resource, PriceWindow window) {
        NavigableMap<Long, Tally> tallies = new PriceTable(sql).load(resource, window);
        Tally latest = unwritten.get(resource);
        if (latest != null) {
            tallies.merge(window.slotAt(unwrittenAt), latest, Tally::plus);
        }
        long now = window.slotAt(clock.instant());
        SortedMap<Long, Rate> prices = new TreeMap<>();
        tallies.subMap(now - window.slots(), false, now, true)
                .forEach((slot, tally) -> prices.put(slot, tally.price()));
        return PriceSeries.of(window, prices);
    }
}
