package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;

class BiddingTest {
    private static final Duration OVER = Duration.ofSeconds(100);
    private static final Name HOST1 = new Name("host1");

    private PricedMarket priced;
    private FakeMarket market;

    @BeforeEach
    void openMarket(@TempDir Path home) {
        priced = new PricedMarket(home, 3);
        market = priced.market;
    }

    private List<String> bid(Bidding bidding) {
        return bidding.bid(Credits.of(30), OVER, FakeMarket::outcomes);
    }

    private List<String> planned(Bidding bidding) {
        return bidding.plan(Rate.parse("0.3")).stream()
                .filter(host -> !host.rate().isZero())
                .map(host -> host.host() + " " + host.rate())
                .toList();
    }

    private void host1DiesOnceTheBankHasPaid() {
        market.intercept(BankApi.HOLD, () -> market.down.add(HOST1));
    }

    @Test
    void aPlanWeighsHostsByTheirCoresLeavesOutThoseNotOpenAndSpendsNothing() {
        priced.hosts.get(0).cores = 2.25;
        priced.hosts.get(2).availability = Advertisement.Availability.DRAINING;
        assertThat(planned(priced.bidding())).containsExactly("host0 0.2", "host1 0.1");
        assertThat(market.requests).noneMatch(request -> request.startsWith("bank"));
    }

    @Test
    void theUsersWeightsTheCapAndTheMarginAreHeeded() {
        Optional<Map<Name, Double>> weights = Optional.of(Map.of(HOST1, 1.0, new Name("host2"), 2.25));
        assertThat(planned(priced.bidding(weights, 0, 9, 0))).containsExactly("host1 0.1", "host2 0.2");
        assertThat(planned(priced.bidding(weights, 0, 1, 0))).containsExactly("host2 0.3");
        assertThat(planned(priced.bidding(weights, 14.4, 9, 0))).containsExactly("host2 0.025");
    }

    @Test
    void onesOwnSpendingIsNoPartOfAPrice() {
        bid(priced.bidding());
        assertThat(priced.bidding().plan(Rate.parse("1")))
                .allSatisfy(host -> assertThat(host.price().toDouble()).isCloseTo(0.1, within(1e-12)));
    }

    @Test
    void oneRequestToTheBankOpensSomeAccountsAndFundsOthersWithNoMoreThanTheBudget() {
        priced.hosts.get(0).cores = 2;
        priced.bidding(Optional.of(Map.of(HOST1, 1.0)), 0, 9, 0).bid(Credits.of(10), Duration.ofDays(9), List::size);
        market.mend();

        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host1 done", "host2 done");
        assertThat(priced.count(BankApi.HOLD)).isOne();
        assertThat(priced.outlay()).isBetween(39.999999, 40.0);
        assertThat(priced.hosts.stream().mapToDouble(PricedMarket.Host::bid).sum())
                .isCloseTo(0.285, within(1e-4));
        assertThat(priced.hosts.get(0).bid()).isGreaterThan(priced.hosts.get(1).bid());
        assertThat(priced.hosts)
                .allSatisfy(host -> assertThat(host.bids.values()).allMatch(Bid::isSteady));
        assertThat(market.notices).contains("Funding 3 hosts...").anyMatch(notice -> notice.startsWith("[3/3]"));
    }

    @Test
    void reservePricesAndTheMinimumMemoryAreMetOutOfTheBudget() {
        priced.hosts.forEach(host -> {
            host.reserve = Rate.parse("0.1");
            host.othersForMemory = Rate.parse("0.06");
        });
        assertThat(bid(priced.bidding(Optional.empty(), 0, 9, 1L << 30))).hasSize(2);
        assertThat(priced.hosts).filteredOn(host -> host.bid() > 0).allSatisfy(host -> {
            assertThat(host.bid()).isGreaterThanOrEqualTo(0.1);
            assertThat(host.bid(Resource.MEMORY)).isGreaterThanOrEqualTo(0.02);
            assertThat(host.minimum).isEqualTo(1L << 30);
        });
        assertThat(priced.outlay()).isBetween(29.999999, 30.0);
    }

    @Test
    void aBudgetUnderEveryReserveIsRefused() {
        priced.hosts.forEach(host -> host.reserve = Rate.parse("1"));
        assertThatThrownBy(() -> bid(priced.bidding())).hasMessageContaining("too little for any host");
        assertThat(priced.outlay()).isZero();
    }

    @Test
    void aDeadHostsPartGoesToTheOthers() {
        market.down.add(HOST1);
        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host2 done");
        assertThat(priced.outlay()).isCloseTo(30, within(1e-6));
        assertThat(market.notices).anyMatch(notice -> notice.startsWith("Leaving out host1"));
    }

    @Test
    void theMoneyOfAHostThatRefusesComesBack() {
        market.host(1).refusesMoney = true;
        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host1 LIMIT_REACHED", "host2 done");
        assertThat(priced.outlay()).isCloseTo(20, within(1e-6));
    }

    @Test
    void aSlowHostDoesNotHoldUpTheOthers() {
        market.wire = (to, path, delivery) -> {
            if (to.equals(new Name("host0")) && path.equals(HostApi.CREATE.path())) {
                await().until(() -> market.notices.stream().anyMatch(notice -> notice.startsWith("[2/3]")));
            }
            return delivery.get();
        };
        bid(priced.bidding());
        assertThat(market.notices).contains("[3/3] host0 is funded.");
    }

    @Test
    void theMoneyOfAHostThatDiesWithItsHoldComesBackIfTheTimeRunsOut() {
        host1DiesOnceTheBankHasPaid();
        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host1 UNREACHABLE", "host2 done");
        market.mend();
        market.pass(OVER);
        assertThat(priced.agent().balance().held()).isEqualTo(Credits.ZERO);
        assertThat(priced.outlay()).isCloseTo(20, within(1e-6));
    }

    @Test
    void typingABidAgainAfterAFailureFinishesItAndPaysNothingMore() {
        host1DiesOnceTheBankHasPaid();
        bid(priced.bidding());
        market.mend();
        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host1 done", "host2 done");
        assertThat(priced.outlay()).isCloseTo(30, within(1e-6));

        bid(priced.bidding());
        assertThat(priced.outlay()).isCloseTo(60, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/holds/create", "/v1/accounts/create"})
    void aBidThatIsCutShortIsPaidOnce(String lastPath) {
        market.wire = (to, path, delivery) -> {
            byte[] answer = delivery.get();
            if (path.equals(lastPath)) {
                throw new FakeMarket.Crash();
            }
            return answer;
        };
        assertThatThrownBy(() -> bid(priced.bidding())).isInstanceOf(FakeMarket.Crash.class);
        market.mend();
        assertThat(bid(priced.bidding())).containsExactly("host0 done", "host1 done", "host2 done");
        assertThat(priced.outlay()).isCloseTo(30, within(1e-6));
    }
}
