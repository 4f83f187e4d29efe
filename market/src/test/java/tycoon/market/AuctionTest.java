package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuctionTest {
    @Test
    void sharesFollowBalanceOverInterval() {
        Rate slow = Rate.of(Credits.of(10), Duration.ofSeconds(100_000));
        Rate fast = Rate.of(Credits.of(10), Duration.ofSeconds(10_000));
        assertThat(Auction.entitlement(slow, slow.plus(fast))).isCloseTo(1 / 11.0, within(1e-12));
        assertThat(Auction.entitlement(fast, slow.plus(fast))).isCloseTo(10 / 11.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.125,0.0025", "0,0", "0.5,0.01", "0.9,0.01"})
    void theChargeFollowsUseUpToTheBid(double usage, String charge) {
        assertThat(Auction.charge(Rate.parse("0.01"), 0.5, usage)).hasToString(charge);
    }

    @Test
    void contentionTakesTwoTenantsAndAFullResource() {
        assertThat(Auction.isContended(2, 0)).isTrue();
        assertThat(Auction.isContended(1, 0)).isFalse();
        assertThat(Auction.isContended(2, 0.5)).isFalse();
    }

    @Property(seed = "6", tries = 300)
    void entitlementsAddUpToTheWholeHost(@ForAll List<@LongRange(min = 1) Long> balances) {
        List<Rate> bids = balances.stream()
                .map(nanos -> Rate.of(new Credits(nanos), Bid.DEFAULT_INTERVAL))
                .toList();
        Rate all = Rate.sum(bids.stream());
        assertThat(bids.stream()
                        .mapToDouble(bid -> Auction.entitlement(bid, all))
                        .sum())
                .isCloseTo(bids.isEmpty() ? 0 : 1, within(1e-9));
    }
}
