package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.forecast.Terms;

/** Holds quotes to the market's own rules for charges and shares. */
class QuotedShareTest {
    private static final Duration TIME = Duration.ofHours(1);

    private static double won(SyntheticHost host, double share, double partOfBudget) {
        Credits budget = new Terms(1, host.prices().get(0), Rate.ZERO)
                .budgetFor(share, TIME)
                .orElseThrow();
        return host.shareWon(partOfBudget * Rate.of(budget, TIME).toDouble(), 0, 1);
    }

    @Property(seed = "1")
    void aQuotedBidWinsItsShareWhateverBidsAndUseLieBehindThePrice(
            @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 0.99) double share) {
        Random random = new Random(seed);
        int tenants = 1 + random.nextInt(6);
        SyntheticHost host = new SyntheticHost(
                1,
                DoubleStream.generate(() -> 0.01 * Math.exp(2 * random.nextGaussian()))
                        .limit(tenants)
                        .toArray(),
                Stream.generate(() -> new double[] {Math.pow(random.nextDouble(), 3)})
                        .limit(tenants)
                        .toList());

        assertThat(won(host, share, 1)).isGreaterThan(share - 1e-9);
    }

    @Test
    void aSmallerBidLosesToATenantWhoNeedsJustOverTheRest() {
        SyntheticHost host = new SyntheticHost(1, new double[] {1}, List.<double[]>of(new double[] {0.251}));

        assertThat(won(host, 0.75, 0.99)).isLessThan(0.75);
    }
}
