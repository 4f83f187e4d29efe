package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BidTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @Test
    void theSeldomUserOutbidsOneWhoRanAllAlong() {
        Bid fresh = Bid.of(Credits.of(10), Duration.ofSeconds(300), false);
        Bid used = fresh;
        for (int period = 0; period < 40; period++) {
            used = used.after(Auction.charge(used.rate(), 1, 1), Duration.ofSeconds(10));
        }
        assertThat(used.balance().toDecimal().doubleValue()).isCloseTo(2.576735, within(1e-6));
        assertThat(Auction.entitlement(fresh.rate(), fresh.rate().plus(used.rate())))
                .isCloseTo(0.7951, within(5e-5));
    }

    @Test
    void aSteadyBidHoldsItsRateUntilTheMoneyIsGone() {
        Bid bid = Bid.of(Credits.of(10), Duration.ofSeconds(100), true);
        for (int left = 100; left > 0; left--) {
            assertThat(bid.rate()).hasToString("0.1");
            assertThat(bid.remainingInterval()).hasSeconds(left);
            bid = bid.after(bid.rate(), SECOND);
        }
        assertThat(bid.balance()).isEqualTo(Credits.ZERO);
        assertThat(bid.rate()).isEqualTo(Rate.ZERO);
    }

    @Test
    void aSteadyBidSetWhileEmptyBidsOnceFunded() {
        Bid bid = Bid.of(Credits.ZERO, Duration.ofSeconds(100), true).plus(Credits.of(10));
        assertThat(bid.rate()).hasToString("0.1");
    }

    @Test
    void aBidBelowOneUnitASecondIsNeitherFreeNorOvercharged() {
        Bid bid = Bid.of(Credits.parse("0.001"), Bid.DEFAULT_INTERVAL, true);
        for (int period = 0; period < 1000; period++) {
            bid = bid.after(bid.rate(), SECOND);
        }
        assertThat(bid.balance()).hasToString("0.0009999");
    }

    @Test
    void theLeastBalanceOverTheLongestIntervalIsStillABid() {
        assertThat(Bid.of(new Credits(1), Bid.MAX_INTERVAL, false).rate().isZero())
                .isFalse();
    }

    @Test
    void theLargestBalanceAtTheLeastRateLastsASaturatedTime() {
        assertThat(Rate.parse("0.000000000000000001").timeToSpend(Credits.MAX_AMOUNT))
                .contains(Duration.ofSeconds(Long.MAX_VALUE));
    }

    @ParameterizedTest
    @ValueSource(longs = {Long.MIN_VALUE, -1, 0, 1_000_000_001, Long.MAX_VALUE})
    void refusesAnAbsurdInterval(long seconds) {
        assertThatThrownBy(() -> Bid.of(Credits.of(1), Duration.ofSeconds(seconds), true))
                .hasMessageContaining("an interval must be from 1 to");
    }

    @Property(seed = "4")
    void neverPaysMoreThanItsBidOrItsBalance(
            @ForAll @LongRange(max = Long.MAX_VALUE) long nanos,
            @ForAll @LongRange(min = 1, max = 1_000_000_000) long interval,
            @ForAll boolean steady,
            @ForAll @DoubleRange(max = 1) double entitlement,
            @ForAll @DoubleRange(max = 1) double usage,
            @ForAll @LongRange(max = 100_000) long seconds) {
        Bid bid = Bid.of(new Credits(nanos), Duration.ofSeconds(interval), steady);
        Bid after = bid.after(Auction.charge(bid.rate(), entitlement, usage), Duration.ofSeconds(seconds));
        assertThat(bid.balance().minus(after.balance()).toDecimal())
                .isBetween(BigDecimal.ZERO, bid.balance().toDecimal())
                .isLessThanOrEqualTo(bid.rate().perSecond().multiply(BigDecimal.valueOf(seconds)));
    }

    @Property(seed = "5", tries = 200)
    void cuttingAPeriodIntoPiecesChangesNoCharge(
            @ForAll @LongRange(min = 1, max = 1_000_000_000_000L) long nanos,
            @ForAll List<@IntRange(min = 1, max = 1000) Integer> millis) {
        Bid whole = Bid.of(new Credits(nanos), Duration.ofSeconds(1000), true);
        Bid pieces = whole;
        for (int piece : millis) {
            pieces = pieces.after(whole.rate(), Duration.ofMillis(piece));
        }
        Duration total =
                Duration.ofMillis(millis.stream().mapToLong(piece -> piece).sum());
        assertThat(pieces).isEqualTo(whole.after(whole.rate(), total));
    }
}
