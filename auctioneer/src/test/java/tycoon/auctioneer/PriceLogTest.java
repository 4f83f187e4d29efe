package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceStatistics;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.Role;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.service.Database;

class PriceLogTest extends HostFixture {
    private static final Rate BID = Rate.parse("0.001");

    private PriceHistory history(Resource resource) {
        return host.tenant("onlooker").client().prices(new PriceHistory.Query(resource, List.of(PriceWindow.values())));
    }

    private PriceSeries cpu(PriceWindow window) {
        return history(Resource.CPU).series().get(window.ordinal());
    }

    @Test
    void eachSlotHasTheMeanOfItsPeriodsPrices() {
        Tenant tenant = host.tenant("tenant").open(10_000, true).wanting(2);
        host.run(14);
        tenant.wanting(0);
        host.run(6);

        assertThat(cpu(PriceWindow.HOUR).runs().get(0).prices()).containsExactly(BID, Rate.parse("0.0005"), Rate.ZERO);
        assertThat(cpu(PriceWindow.WEEK).runs().get(0).prices()).containsExactly(Rate.parse("0.0007"));
        assertThat(history(Resource.CPU).statistics().get(0).max()).isEqualTo(BID);
        assertThat(history(Resource.MEMORY).statistics().get(0).max()).isLessThan(BID);
    }

    @Test
    void historySurvivesACrashAndTheDowntimeIsAGap() {
        host.tenant("tenant").open(10_000, true).wanting(2);
        host.run(20);
        host.crashFor(Duration.ofSeconds(100));
        host.run(5);

        Instant start = host.clock.instant().minusSeconds(125);
        assertThat(cpu(PriceWindow.HOUR).runs())
                .containsExactly(
                        new PriceSeries.Run(start, List.of(BID, BID)),
                        new PriceSeries.Run(start.plusSeconds(120), List.of(BID)));
        assertThat(cpu(PriceWindow.DAY).runs()).containsExactly(new PriceSeries.Run(start, List.of(BID)));
    }

    @Test
    void aDrainingHostRecordsNoPrice() {
        host.member("admin", Role.ADMIN).client().drain(new HostApi.Drain(Optional.of(Duration.ZERO)));
        host.run(15);

        assertThat(history(Resource.CPU).statistics()).isEmpty();
    }

    @Test
    void anIdleBidLeavesNoTraceAndOnlyTheSeriesAskedForAreSent() {
        Tenant rich = host.tenant("rich").open(10, true);
        host.run(3);
        PriceHistory history = rich.client().prices(new PriceHistory.Query(Resource.CPU, List.of()));

        assertThat(history.statistics())
                .extracting(PriceStatistics::max)
                .containsExactly(Rate.ZERO, Rate.ZERO, Rate.ZERO);
        assertThat(history.series()).isEmpty();
    }

    @Test
    void whatIsKeptIsBoundedWhicheverWayTheClockGoes() {
        try (Handle sql =
                Database.open(directory.resolve("prices.db"), Auctioneer.class).open()) {
            PriceTable table = new PriceTable(sql);
            Map<Resource, PriceTable.Tally> tallies = Map.of(Resource.CPU, new PriceTable.Tally(1, 1));
            Instant start = host.clock.instant();
            sql.useTransaction(transaction ->
                    IntStream.range(0, 400).forEach(slot -> table.add(start.plusSeconds(1800L * slot), tallies)));

            assertThat(table.load(Resource.CPU, PriceWindow.WEEK)).hasSize(336);
            assertThat(table.load(Resource.CPU, PriceWindow.HOUR)).hasSize(2);

            table.add(Instant.EPOCH, tallies);

            assertThat(table.load(Resource.CPU, PriceWindow.WEEK)).hasSize(1);
        }
    }
}
