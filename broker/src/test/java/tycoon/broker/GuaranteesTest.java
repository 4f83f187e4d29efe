package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.market.Charging;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** Jobs of four tasks, each of up to 90 s. */
class GuaranteesTest extends BrokerFixture {
    private static final Pattern OFFER = Pattern.compile("--(budget|deadline) ([0-9.]+)");

    @BeforeEach
    void twoHostsThatReserveTwoCoresEach() {
        market(4, 4).hosts.forEach(host -> host.reservable = 2);
        broker.script.seconds = index -> 80;
    }

    private BrokerApi.Submission order(String budget, int deadlineSeconds, Guarantee guarantee) {
        return new BrokerApi.Submission(
                Optional.of(broker.gift(broker.alice, budget)),
                job("1-4", 0, Optional.of(Duration.ofSeconds(90)), true),
                Duration.ofSeconds(deadlineSeconds),
                false,
                Optional.empty(),
                Optional.of(guarantee));
    }

    private JobId reserve(String budget, int deadlineSeconds, Guarantee.Preference prefer) {
        return broker.client
                .submit(
                        TestBroker.newId(),
                        order(budget, deadlineSeconds, new Guarantee(Guarantee.Kind.RESERVED, 0.9, prefer)))
                .id();
    }

    private static Map<String, String> counterOffer(Runnable submission) {
        return OFFER.matcher(TestBroker.refusalOf(submission).remedy())
                .results()
                .collect(Collectors.toMap(match -> match.group(1), match -> match.group(2)));
    }

    @Test
    void aReservedJobMeetsItsDeadlineAtNoMoreThanItsPriceAgainstAnyBid() {
        JobId job = reserve("100", 130, Guarantee.Preference.SOONEST);
        broker.hosts.forEach(host -> host.rivals.put(Resource.CPU, 1000.0));

        JobStatus done = broker.finish(job, 120);

        assertThat(done.state()).isEqualTo(JobStatus.State.DONE);
        assertThat(done.spent()).isBetween(Credits.of(30), Credits.of(48));
        broker.assertClean();
    }

    @Test
    void theCheapestWayUsesTheTimeAndTheSoonestDoesNot() {
        JobId cheap = reserve("100", 1000, Guarantee.Preference.CHEAPEST);
        JobId soon = reserve("100", 1000, Guarantee.Preference.SOONEST);

        broker.run(10);

        assertThat(List.of(cheap, soon))
                .extracting(job -> broker.peek(job).tasks().running())
                .containsExactly(1, 4);
    }

    @Test
    void eachCounterOfferIsAccepted() {
        Map<String, String> offer = counterOffer(() -> reserve("45", 130, Guarantee.Preference.CHEAPEST));

        assertThat(offer).isEqualTo(Map.of("budget", "49", "deadline", "220"));
        assertThat(reserve(offer.get("budget"), 130, Guarantee.Preference.CHEAPEST))
                .isNotEqualTo(reserve("45", Integer.parseInt(offer.get("deadline")), Guarantee.Preference.CHEAPEST));
    }

    @Test
    void ifOneHostRefusesNoneIsTakenAndNothingIsSpent() {
        JobId job = reserve("100", 130, Guarantee.Preference.SOONEST);
        broker.hosts.get(1).full = true;

        JobStatus status = broker.finish(job, 60);

        assertThat(status.reason().orElseThrow()).contains("every host");
        assertThat(status.spent()).isEqualTo(Credits.ZERO);
        assertThat(broker.script.starts).isEmpty();
        broker.assertClean();
    }

    /** Of the same mean, a price that varies needs more, and more still for more confidence. */
    @Test
    void aStatisticalGuaranteeCoversTheChebyshevBound() {
        // The mean is 2 and the deviation 1. Holding 45% of the host costs 0.45 / 0.55^2 of the price, which is 95% of
        // a job's rate.
        double ofThePrice = 0.45 / (0.55 * 0.55) / 0.95;
        assertThat(neededRate(0.9, 1, 3, 360)).isCloseTo((2 + 3) * ofThePrice, withinPercentage(1));
        assertThat(neededRate(0.5, 1, 3, 360)).isCloseTo((2 + 1) * ofThePrice, withinPercentage(1));
        assertThat(neededRate(0.9, 2, 2, 360)).isCloseTo(2 * ofThePrice, withinPercentage(1));
        assertThat(TestBroker.refusalOf(() -> neededRate(0.9, 2, 2, 10)).cause())
                .contains("prices on record");
    }

    private double neededRate(double confidence, int low, int high, int slots) {
        PriceWindow window = PriceWindow.HOUR;
        SortedMap<Long, Rate> prices = new TreeMap<>();
        IntStream.range(0, slots)
                .forEach(slot -> prices.put((long) slot, Rate.parse(String.valueOf(slot % 2 == 0 ? low : high))));
        PriceHistory history = new PriceHistory(
                Resource.CPU,
                new Advertisement.Offer(8, Rate.parse("2"), Rate.ZERO),
                Advertisement.Availability.OPEN,
                Charging.USAGE,
                List.of(),
                List.of(PriceSeries.of(window, prices)));
        return Admission.statistical(
                        order(
                                "1",
                                130,
                                new Guarantee(Guarantee.Kind.STATISTICAL, confidence, Guarantee.Preference.CHEAPEST)),
                        Credits.of(10_000),
                        List.of(new Admission.History(broker.hosts.get(0).advertisement(), history)))
                .rate()
                .toDouble();
    }
}
