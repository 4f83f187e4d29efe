package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.BestResponse.Restraint;
import tycoon.market.BestResponse.Seller;

class BestResponseTest {
    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static double utility(List<Seller> sellers, double[] bids) {
        return IntStream.range(0, bids.length)
                .mapToDouble(
                        host -> sellers.get(host).weight() * sellers.get(host).share(bids[host]))
                .sum();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static List<Seller> market(Random random, int size) {
        return Stream.generate(() -> new Seller(0.1 + 10 * random.nextDouble(), Math.exp(random.nextDouble(-3, 3))))
                .limit(size)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1 1 1 | 1 1 1 1  | 2   | 0   | 0.5 0.5 0.5 0.5                                | 1.333333333
            1 1 1   | 1 4 100  | 4   | 0   | 2 2 0                                          | 1
            4 1 2 8 | 2 1 3 10 | 6   | 0   | 2.087808767 0.44525865 0.540146238 2.926786344 | 4.467498583
            3 2 1   | 1 1 1    | 0.1 | 0   | 0.1 0 0                                        | 0.272727273
            0 1 2   | 1 1 1    | 3   | 0   | 0 1.071067812 1.928932188                      | 1.834314575
            4 1 2 8 | 2 1 3 10 | 6   | 0.7 | 1.380617019 0.195228609 0 0.690449676          | 2.313593287
            """)
    void theKnownAnswersHold(String weights, String prices, double rate, double margin, String bids, double utility) {
        List<Seller> sellers = IntStream.range(0, numbers(weights).length)
                .mapToObj(host -> new Seller(numbers(weights)[host], numbers(prices)[host]))
                .toList();
        double[] found = BestResponse.bids(sellers, rate, new Restraint(margin, 100));
        assertThat(found).containsExactly(numbers(bids), within(1e-8));
        assertThat(utility(sellers, found)).isCloseTo(utility, within(1e-8));
    }

    @Property(seed = "1", tries = 60)
    void aNumericalOptimiserFindsTheSameUtility(@ForAll long seed, @ForAll boolean withMargin) {
        Random random = new Random(seed);
        List<Seller> sellers = market(random, random.nextInt(2, 8));
        double rate = Math.exp(random.nextDouble(-2, 3));
        double margin = withMargin ? random.nextDouble() : 0;
        // Any point stands for bids within the rate: its squares are their proportions, and the last is what is kept.
        MultivariateFunction gain = point -> {
            double all = Arrays.stream(point).map(value -> value * value).sum();
            double[] bids = Arrays.stream(point, 0, sellers.size())
                    .map(value -> rate * value * value / all)
                    .toArray();
            // The last term keeps the search on a sphere, since the scale of a point means nothing.
            return utility(sellers, bids) - margin * sum(bids) - 0.01 * Math.pow(all - point.length, 2);
        };
        double[] best = new double[sellers.size() + 1];
        Arrays.fill(best, 1);
        // A simplex can collapse before it arrives, so the search starts afresh from where it ended.
        for (int start = 0; start < 4; start++) {
            best = new SimplexOptimizer(1e-12, 1e-12)
                    .optimize(
                            new MaxEval(1_000_000),
                            new ObjectiveFunction(gain),
                            GoalType.MAXIMIZE,
                            new InitialGuess(best),
                            new NelderMeadSimplex(best.length))
                    .getPoint();
        }
        double optimum = gain.value(best);
        double[] bids = BestResponse.bids(sellers, rate, new Restraint(margin, 100));
        assertThat(utility(sellers, bids) - margin * sum(bids)).isBetween(optimum - 1e-9, optimum + 1e-4);
    }

    @Property(seed = "2", tries = 200)
    void aCapOnHostsCostsLittleBesideTheBestOfAllChoices(@ForAll long seed) {
        Random random = new Random(seed);
        List<Seller> sellers = market(random, 7);
        int cap = random.nextInt(1, 4);
        double rate = Math.exp(random.nextDouble(-2, 3));
        double optimum = IntStream.range(1, 1 << 7)
                .filter(choice -> Integer.bitCount(choice) == cap)
                .mapToObj(choice -> IntStream.range(0, 7)
                        .filter(host -> (choice >> host & 1) == 1)
                        .mapToObj(sellers::get)
                        .toList())
                .mapToDouble(some -> utility(some, BestResponse.bids(some, rate, Restraint.NONE)))
                .max()
                .orElseThrow();
        assertThat(utility(sellers, BestResponse.bids(sellers, rate, new Restraint(0, cap))))
                .isBetween(0.95 * optimum, optimum + 1e-9);
    }

    @Property(seed = "3", tries = 500)
    void bidsKeepToTheRateTheReservesAndTheCapAtAnyScale(@ForAll long seed) {
        Random random = new Random(seed);
        DoubleSupplier any = () -> random.nextInt(3) == 0 ? 0 : Math.pow(10, random.nextDouble(-12, 9));
        List<Seller> sellers = Stream.generate(
                        () -> new Seller(any.getAsDouble(), any.getAsDouble(), any.getAsDouble(), any.getAsDouble()))
                .limit(random.nextInt(12))
                .toList();
        double rate = any.getAsDouble();
        Restraint restraint = new Restraint(any.getAsDouble(), random.nextInt(1, 12));
        double[] bids = BestResponse.bids(sellers, rate, restraint);
        int[] chosen =
                IntStream.range(0, bids.length).filter(host -> bids[host] != 0).toArray();
        assertThat(chosen.length).isLessThanOrEqualTo(restraint.maxHosts());
        for (int host : chosen) {
            assertThat(bids[host]).isGreaterThanOrEqualTo(sellers.get(host).reserve());
        }
        assertThat(Arrays.stream(chosen)
                        .mapToDouble(host -> bids[host] + sellers.get(host).overhead())
                        .sum())
                .isBetween(0.0, rate * (1 + 1e-9));
    }

    @Test
    void anIdleHostIsBoughtWholeWithASmallBid() {
        List<Seller> sellers = List.of(new Seller(1, 0), new Seller(1, 1));
        double[] bids = BestResponse.bids(sellers, 1, Restraint.NONE);
        assertThat(bids[0]).isBetween(1e-4, 1e-2);
        assertThat(sellers.get(0).share(bids[0])).isEqualTo(1);
        assertThat(sum(bids)).isCloseTo(1, within(1e-12));
    }

    @Test
    void aRateThatCannotMeetEveryReserveMeetsAsManyAsItCan() {
        double[] bids = BestResponse.bids(Collections.nCopies(10, new Seller(1, 0, 1, 0)), 3.3, Restraint.NONE);
        assertThat(Arrays.stream(bids).filter(bid -> bid > 0).toArray())
                .containsExactly(new double[] {1.1, 1.1, 1.1}, within(1e-9));
    }

    @Test
    void aHostWhoseOverheadEatsItsWorthIsPassedOver() {
        assertThat(BestResponse.bids(List.of(new Seller(1, 1, 0, 1.5), new Seller(1, 1, 0, 0.1)), 2, Restraint.NONE))
                .containsExactly(new double[] {0, 1.9}, within(1e-9));
    }

    @Test
    void aTinyRateBesideHugePricesIsStillSpent() {
        assertThat(BestResponse.bids(List.of(new Seller(1, 1e9), new Seller(2, 1e9)), 1e-9, Restraint.NONE))
                .containsExactly(new double[] {0, 1e-9}, within(1e-18));
    }

    @Test
    void aHundredThousandHostsAllYieldTheSameAtTheMargin() {
        List<Seller> sellers = market(new Random(4), 100_000);
        double[] bids = BestResponse.bids(sellers, 50_000, Restraint.NONE);
        IntToDoubleFunction marginal = host -> sellers.get(host).weight()
                * sellers.get(host).price()
                / Math.pow(bids[host] + sellers.get(host).price(), 2);
        double least = IntStream.range(0, bids.length)
                .filter(host -> bids[host] > 0)
                .mapToDouble(marginal)
                .min()
                .orElseThrow();
        assertThat(IntStream.range(0, bids.length).mapToDouble(marginal).max().orElseThrow())
                .isCloseTo(least, within(1e-8));
        assertThat(sum(bids)).isCloseTo(50_000, within(1e-6));
    }

    @Test
    void roundedRatesNeverPassTheLimit() {
        assertThat(BestResponse.rates(new double[] {2 / 3.0, 0, 2 / 3.0, 2 / 3.0}, Rate.parse("2")))
                .map(Rate::toString)
                .containsExactly("0.666666666667", "0", "0.666666666667", "0.666666666666");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void whatIsNoMeasureIsRefused(double value) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Seller(value, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new Seller(1, value));
        assertThatIllegalArgumentException().isThrownBy(() -> new Restraint(value, 1));
    }
}
