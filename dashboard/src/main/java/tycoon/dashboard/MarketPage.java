package tycoon.dashboard;

import java.time.Duration;
import java.util.List;
import tycoon.agent.HostSet;
import tycoon.agent.LiveHost;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.Name;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** Every host, and one host's prices. */
record MarketPage(Observatory observatory) {
    record Row(
            Name host,
            Advertisement.Availability availability,
            Duration age,
            Advertisement.Offer cpu,
            Advertisement.Offer memory,
            Advertisement.Offer disk,
            List<Name> labels) {
        static Row of(LiveHost live) {
            Advertisement host = live.advertisement();
            return new Row(
                    host.host(),
                    host.availability(),
                    live.age(),
                    host.cpu(),
                    host.memory(),
                    host.disk(),
                    host.labels().orElse(List.of()));
        }
    }

    record PriceQuery(Name host, Resource resource, PriceWindow window) {}

    void addTo(Calls calls) {
        calls.add("market", this::hosts).add("prices", PriceQuery.class, this::prices);
    }

    Reading<List<Row>> hosts() {
        return observatory
                .hosts
                .read(Feed.GLANCE)
                .map(live -> live.stream().map(Row::of).toList());
    }

    private PriceChart prices(PriceQuery query) {
        PriceHistory history = observatory
                .agent
                .prices(HostSet.of(query.host()), new PriceHistory.Query(query.resource(), List.of(query.window())))
                .get(0)
                .get();
        return PriceChart.of(
                history.series().stream()
                        .filter(series -> series.window() == query.window())
                        .findFirst()
                        .orElse(new PriceSeries(query.window(), List.of())),
                observatory.clock.instant());
    }
}
