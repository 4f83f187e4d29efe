package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.market.Charging;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostApi;

/** A host of two cores, of which half may be reserved, at 0.3 credits a second a core. */
class ReservationsTest extends HostFixture {
    @BeforeEach
    void setHalfAside() {
        restartWith(TestHost.settings(
                Charging.USAGE, Map.of(), new Reservations(0.5, Rate.parse("0.3"), Duration.ofHours(1))));
    }

    /** Pays 30 credits. */
    private Tenant reserve(String name, double cores, int seconds) {
        Tenant tenant = host.tenant(name);
        HostApi.NewAccount plain = tenant.opening(Name.DEFAULT_ACCOUNT, seconds, true);
        tenant.client()
                .create(
                        Tenant.newId(),
                        new HostApi.NewAccount(
                                plain.account(),
                                plain.receipt(),
                                plain.bids(),
                                plain.loginKeys(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.of(cores)));
        return tenant;
    }

    @Test
    void theShareHoldsAgainstAnyBidAtAFixedPriceAndThenIsForSaleAgain() {
        Tenant holder = reserve("holder", 1, 100).wanting(2);
        Tenant rich = host.tenant("rich").open(10, true).wanting(2);
        host.run(5);

        assertThat(holder.status().cpu().share()).isCloseTo(0.5, within(1e-6));
        assertThat(rich.status().cpu().share()).isCloseTo(0.5, within(1e-6));
        assertThat(holder.status().cpuTime().toMillis()).isCloseTo(5000, within(100L));
        assertThat(holder.spent()).isCloseTo(0.5, within(1e-6));
        assertThat(TestHost.refusalOf(() -> holder.setInterval(1000)).cause()).contains("fixed");
        assertThat(holder.client().vacancy().cores()).isZero();
        host.run(97);
        assertThat(holder.client().vacancy().cores()).isEqualTo(1);
    }

    @Test
    void itIsNeitherOversoldNorUnderpaidEvenAcrossARestart() {
        reserve("first", 0.75, 100);
        host.crashFor(Duration.ofSeconds(1));

        assertThat(TestHost.refusalOf(() -> reserve("second", 0.5, 100)).cause())
                .contains("0.25 cores left");
        assertThat(TestHost.refusalOf(() -> reserve("third", 0.25, 1000)).code())
                .isEqualTo(ErrorCode.INSUFFICIENT_FUNDS);
        assertThat(reserve("fourth", 0.25, 100).status().cpu().share()).isCloseTo(0.125, within(1e-6));
    }

    @Test
    void aHostThatFailsToDeliverRefundsAllOfIt() {
        Tenant holder = reserve("holder", 1, 100).wanting(2);
        host.run(50);
        host.settle();

        host.hypervisor.up.clear();
        host.crashFor(Duration.ofSeconds(5));

        assertThat(holder.client().events(0, 100))
                .anyMatch(event -> event.message().contains("all 30 credits go back"));
        assertThat(holder.client().vacancy().cores()).isEqualTo(1);
    }

    @Test
    void givingItUpIsFreeOnlyAtOnceAndUnused() {
        Tenant hasty = reserve("hasty", 0.5, 100);
        Tenant working = reserve("working", 0.5, 100).wanting(1);
        host.run(10);

        assertThat(hasty.refund().returned()).isEqualTo(Credits.of(30));
        assertThat(working.refund().returned()).isEqualTo(Credits.of(27));
    }
}
