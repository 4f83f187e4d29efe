package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Outbidding.Bidder;

class OutbiddingTest {
    private static Bidder running(String bid, String spending, double usage) {
        return new Bidder(Rate.parse(bid), Rate.parse(spending), usage, false);
    }

    @Test
    void freezesOnlyBidsUnderAThousandthOfTheSpending() {
        Map<String, Bidder> bidders = Map.of(
                "large", running("1", "1", 0.99),
                "small", running("0.002", "0.002", 0.002),
                "tiny", running("0.0009", "0.0009", 0.001));
        assertThat(Outbidding.outbid(bidders, 0)).containsExactly("tiny");
    }

    @Test
    void aTinyBidMayUseWhatTheLargeOneLeavesIdle() {
        Map<String, Bidder> bidders =
                Map.of("large", running("1", "0.5", 0.5), "tiny", running("0.000001", "0.000001", 0.5));
        assertThat(Outbidding.outbid(bidders, 0)).isEmpty();
    }

    @Test
    void anIdleBidHoweverLargeFreezesNobody() {
        Map<String, Bidder> bidders = Map.of(
                "idle", running("1000000", "1000", 0.001),
                "busy", running("0.1", "0.1", 0.95),
                "modest", running("0.005", "0.005", 0.049));
        assertThat(Outbidding.outbid(bidders, 0)).isEmpty();
    }

    @Test
    void freezesSmallestFirstAndOnlyWhileTheCpuStaysFull() {
        Map<String, Bidder> bidders = Map.of(
                "large", running("1", "0.88", 0.88),
                "second", running("0.0002", "0.0002", 0.06),
                "first", running("0.0001", "0.0001", 0.06));
        assertThat(Outbidding.outbid(bidders, 0)).containsExactly("first");
    }

    @ParameterizedTest
    @CsvSource({"0.05,true", "0.15,true", "0.25,false"})
    void thawsOnceThereIsClearRoom(double slack, boolean staysFrozen) {
        Map<String, Bidder> bidders = Map.of(
                "large", running("1", "0.8", 1 - slack), "tiny", new Bidder(Rate.parse("0.0001"), Rate.ZERO, 0, true));
        assertThat(Outbidding.outbid(bidders, slack).contains("tiny")).isEqualTo(staysFrozen);
    }
}
