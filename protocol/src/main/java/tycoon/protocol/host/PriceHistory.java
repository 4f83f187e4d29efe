package tycoon.protocol.host;

import java.util.List;
import tycoon.market.Charging;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceStatistics;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.sls.Advertisement;

/**
 * What one resource has cost on a host. It is made of the public price alone, and says nothing of any account.
 *
 * @param offer how the resource stands at present
 * @param statistics one for each window that has any prices
 * @param series one for each window that was asked for
 */
public record PriceHistory(
        Resource resource,
        Advertisement.Offer offer,
        Advertisement.Availability availability,
        Charging charging,
        List<PriceStatistics> statistics,
        List<PriceSeries> series) {
    private static final double MIN_CAPACITY = 1e-6;
    private static final double MAX_CAPACITY = 1e19;

    public PriceHistory {
        if (!(offer.capacity() >= MIN_CAPACITY && offer.capacity() <= MAX_CAPACITY)) {
            throw new IllegalArgumentException("no host has a capacity of " + offer.capacity());
        }
    }

    /** Asks for a resource's statistics, and for the prices themselves over some windows, or none. */
    public record Query(Resource resource, List<PriceWindow> series) {
        public Query {
            series = series.stream().distinct().toList();
        }
    }
}
