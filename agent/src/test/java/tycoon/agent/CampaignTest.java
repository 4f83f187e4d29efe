package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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

class CampaignTest {
    private static final Duration OVER = Duration.ofSeconds(400);
    private static final Duration PERIOD = Duration.ofSeconds(10);

    private PricedMarket priced;
    private PricedMarket.Host first;
    private PricedMarket.Host second;
    private Campaign campaign;

    @BeforeEach
    void openMarket(@TempDir Path home) {
        priced = new PricedMarket(home, 2);
        first = priced.hosts.get(0);
        second = priced.hosts.get(1);
    }

    private void follow() {
        campaign = priced.bidding().follow(Credits.of(80), OVER, PERIOD, results -> {});
        priced.market.mend();
    }

    private List<Campaign.Change> rounds(int count) {
        List<Campaign.Change> changes = new ArrayList<>();
        for (int round = 0; round < count; round++) {
            priced.pass(PERIOD);
            changes.addAll(campaign.rebalance(Map.of()));
            assertThat(priced.outlay()).isLessThanOrEqualTo(80);
        }
        return changes;
    }

    @Test
    void bidsMoveWithoutTheBankAndThenRest() {
        follow();
        assertThat(rounds(2)).isEmpty();
        second.others = Rate.parse("0.3");
        assertThat(rounds(6)).isNotEmpty();
        assertThat(first.bid()).isCloseTo(0.116, within(0.008));
        assertThat(second.bid()).isCloseTo(0.074, within(0.008));
        assertThat(rounds(3)).isEmpty();
        assertThat(priced.market.requests).noneMatch(request -> request.startsWith("bank"));
    }

    @Test
    void theBudgetLastsTheTimeInAFewRequestsToTheBank() {
        follow();
        rounds(39);
        assertThat(campaign.isOver()).isFalse();
        assertThat(first.bid()).isCloseTo(0.095, within(0.02));
        rounds(1);
        assertThat(campaign.isOver()).isTrue();
        campaign.finish();
        assertThat(priced.outlay()).isBetween(78.0, 80.0);
        assertThat(priced.count(BankApi.HOLD)).isBetween(1L, 5L);
        assertThat(priced.hosts).allMatch(host -> host.balance().isZero());
    }

    @Test
    void moneyLeavesAHostThatHasBecomeTooDearForOneThatHasBecomeCheap() {
        second.others = Rate.parse("50");
        follow();
        first.others = Rate.parse("50");
        second.others = Rate.parse("0.1");
        rounds(38);
        assertThat(first.bid()).isZero();
        assertThat(second.bid()).isCloseTo(0.19, within(0.04));
        rounds(2);
        campaign.finish();
        assertThat(priced.outlay()).isBetween(74.0, 80.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noRunOfPricesAndFailuresTakesMoreThanTheBudget(int seed) {
        Random random = new Random(seed);
        follow();
        while (!campaign.isOver()) {
            priced.hosts.get(random.nextInt(2)).others = Rate.parse("0.1").times(Math.exp(random.nextDouble(-5, 5)));
            priced.market.mend();
            priced.market.down.add(new Name(
                    List.of("bank", "sls", "host0", "host1", "nobody", "nobody").get(random.nextInt(6))));
            rounds(1);
        }
        priced.market.mend();
        campaign.finish();
        assertThat(priced.market.bank.held()).isEqualTo(Credits.ZERO);
        assertThat(priced.hosts).allMatch(host -> host.balance().isZero());
    }

    @Test
    void bidsStillMoveWithTheBankAndTheSlsDown() {
        follow();
        priced.market.down.addAll(List.of(Name.BANK, FakeMarket.SLS));
        second.others = Rate.parse("0.3");
        rounds(6);
        assertThat(second.bid()).isCloseTo(0.074, within(0.008));
    }

    @Test
    void aHostThatGivesLessWorkThanItSellsLosesCustom() {
        follow();
        Map<Name, Double> totals = new HashMap<>();
        for (int round = 0; round < 10; round++) {
            totals.merge(first.identity.name, first.share(), Double::sum);
            totals.merge(second.identity.name, 0.3 * second.share(), Double::sum);
            priced.pass(PERIOD);
            campaign.rebalance(totals);
        }
        assertThat(second.bid()).isLessThan(0.3 * first.bid());
    }

    @Test
    void anAccountThatHeldCreditsKeepsThemAndGoesBackToItsInterval() {
        Credits five = Credits.of(5);
        priced.agent()
                .createAccount(
                        HostSet.parse("host0"),
                        Name.DEFAULT_ACCOUNT,
                        new HostApi.OpeningBids(five, five, five, Duration.ofDays(9), false),
                        List.of());
        campaign = priced.bidding().follow(Credits.of(60), OVER, PERIOD, results -> {});
        rounds(40);
        campaign.finish();
        Bid cpu = first.bids.get(Resource.CPU);
        assertThat(cpu.balance().toDecimal().doubleValue()).isCloseTo(5, within(0.5));
        assertThat(cpu.interval()).isEqualTo(Duration.ofDays(9));
        assertThat(cpu.isSteady()).isFalse();
    }
}
