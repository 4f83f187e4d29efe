package tycoon.market.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Bid;
import tycoon.market.Credits;

class SplitTest {
    private static final Duration TIME = Duration.ofSeconds(1000);

    private static Terms host(double cores, double price, double reserve) {
        return new Terms(cores, Prices.rate(price), Prices.rate(reserve));
    }

    private static List<Terms> market(Random random, double reserve) {
        return IntStream.rangeClosed(0, random.nextInt(8))
                .mapToObj(index -> host(
                        1 + random.nextInt(16), random.nextInt(4) * random.nextDouble(), reserve * random.nextDouble()))
                .toList();
    }

    private static double held(List<Terms> hosts, List<Credits> budgets) {
        return IntStream.range(0, hosts.size())
                .mapToDouble(
                        index -> hosts.get(index).capacity() * hosts.get(index).shareFor(budgets.get(index), TIME))
                .sum();
    }

    @Test
    void aSureHalfCostsTwiceWhatOthersSpend() {
        Terms host = host(2, 0.005, 0);

        assertThat(host.budgetFor(0.5, TIME)).contains(Credits.of(10));
        assertThat(host.shareFor(Credits.of(10), TIME)).isCloseTo(0.5, within(1e-12));
        assertThat(host.likelyShareFor(Credits.of(10), TIME)).isCloseTo(2 / 3.0, within(1e-12));
    }

    @Test
    void anIdleHostIsNotFreeAndAReservePriceMustBeMet() {
        assertThat(host(2, 0, 0).budgetFor(0.5, TIME)).contains(Credits.parse("0.002"));
        assertThat(host(2, 0, 0.01).budgetFor(0.1, TIME)).contains(Credits.of(10));
        assertThat(host(2, 0, 0.01).shareFor(Credits.of(9), TIME)).isZero();
        assertThat(Split.of(List.of(host(2, 0, 0.01)), Credits.of(9), TIME)).isEmpty();
    }

    @Test
    void whatNoBudgetBuysHasNoQuote() {
        assertThat(host(2, 1e30, 0).budgetFor(0.5, TIME)).isEmpty();
        assertThat(Split.toHold(List.of(host(2, 1e30, 0)), 1, TIME)).isEmpty();
        assertThat(Split.toHold(List.of(host(2, 1, 0), host(2, 1, 0)), 4, TIME)).isEmpty();
    }

    @Test
    void reservePricesArePaidOnAsManyHostsAsIsCheapest() {
        List<Terms> hosts = List.of(host(1, 0, 0.01), host(1, 0, 0.01));

        assertThat(Split.toHold(hosts, 0.1, TIME)).contains(List.of(Credits.of(10), Credits.ZERO));
        assertThat(Split.toHold(hosts, 0.7, TIME)).contains(List.of(Credits.of(10), Credits.of(10)));
    }

    @Property(seed = "5", tries = 300)
    void theBudgetForAnAmountBuysThatAmount(
            @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 0.95) double part) {
        List<Terms> hosts = market(new Random(seed), 0);
        double amount = part * hosts.stream().mapToDouble(Terms::capacity).sum();
        Credits budget = Credits.sum(Split.toHold(hosts, amount, TIME).orElseThrow().stream());

        assertThat(held(hosts, Split.of(hosts, budget, TIME).orElseThrow())).isCloseTo(amount, within(1e-4));
    }

    @Property(seed = "6", tries = 300)
    void noShiftOfCreditsBuysMore(@ForAll long seed) {
        Random random = new Random(seed);
        List<Terms> hosts = market(random, 0);
        List<Credits> best =
                Split.of(hosts, Credits.of(1 + random.nextInt(5000)), TIME).orElseThrow();
        List<Credits> shifted = new ArrayList<>(best);
        int from = random.nextInt(hosts.size());
        int to = random.nextInt(hosts.size());
        Credits moved = new Credits((long) (best.get(from).nanos() * random.nextDouble()));
        shifted.set(from, shifted.get(from).minus(moved));
        shifted.set(to, shifted.get(to).plus(moved));

        assertThat(held(hosts, shifted)).isLessThanOrEqualTo(held(hosts, best) + 1e-6);
    }

    @Property(seed = "7", tries = 300)
    void withReservePricesABudgetIsSpentExactlyAndAnAmountIsHeld(@ForAll long seed) {
        Random random = new Random(seed);
        List<Terms> hosts = market(random, 0.1);
        Credits budget = Credits.of(100 + random.nextInt(500));
        List<Credits> parts = Split.of(hosts, budget, TIME).orElseThrow();

        assertThat(Credits.sum(parts.stream())).isEqualTo(budget);
        for (int host = 0; host < hosts.size(); host++) {
            assertThat(hosts.get(host).shareFor(parts.get(host), TIME) > 0)
                    .isEqualTo(!parts.get(host).isZero());
        }
        assertThat(held(hosts, Split.toHold(hosts, 0.9, TIME).orElseThrow())).isGreaterThan(0.9 - 1e-9);
    }

    @Property(seed = "8", tries = 200)
    void theLeastBudgetIsSplitWithoutLoss(@ForAll long seed, @ForAll @LongRange(min = 1, max = 20) long nanos) {
        List<Credits> parts = Split.of(market(new Random(seed), 0), new Credits(nanos), Bid.MAX_INTERVAL)
                .orElseThrow();

        assertThat(Credits.sum(parts.stream()).nanos()).isEqualTo(nanos);
        assertThat(Collections.min(parts).nanos()).isNotNegative();
    }
}
