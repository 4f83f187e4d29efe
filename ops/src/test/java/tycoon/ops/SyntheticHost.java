package tycoon.ops;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tycoon.market.Auction;
import tycoon.market.Rate;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceWindow;

/**
 * A host whose tenants want the CPU as a trace says, in slots of five minutes. A trace does not say what work was worth,
 * so their steady bids are drawn at random, and the prices are synthetic.
 *
 * @param demands for each tenant and slot, the share of the host that it wants
 */
record SyntheticHost(double cores, double[] bids, List<double[]> demands) {
    private static final int TENANTS_PER_CORE = 5;

    /** Reads a CSV with a heading, and in each row a time and then each VM's use of one core in percent. */
    static List<double[]> readTrace(Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> line.split(",", -1))
                .toList();
        return IntStream.range(1, rows.get(0).length)
                .mapToObj(vm -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[vm]) / 100)
                        .toArray())
                .toList();
    }

    /** Deals a trace's VMs out to hosts, in order, with log-normal bids around 36 credits an hour. */
    static List<SyntheticHost> from(List<double[]> trace, int tenants, RandomGenerator random) {
        double cores = tenants / (double) TENANTS_PER_CORE;
        return IntStream.range(0, trace.size() / tenants)
                .mapToObj(host -> new SyntheticHost(
                        cores,
                        DoubleStream.generate(() -> 0.01 * Math.exp(random.nextGaussian()))
                                .limit(tenants)
                                .toArray(),
                        trace.subList(host * tenants, (host + 1) * tenants).stream()
                                .map(vm -> DoubleStream.of(vm)
                                        .map(use -> use / cores)
                                        .toArray())
                                .toList()))
                .toList();
    }

    /** The price in each slot, by the market's rule for charges. */
    List<Rate> prices() {
        double allBids = DoubleStream.of(bids).sum();
        return IntStream.range(0, demands.get(0).length)
                .mapToObj(slot -> Rate.sum(IntStream.range(0, bids.length)
                        .mapToObj(tenant -> Auction.charge(
                                new Rate(BigDecimal.valueOf(bids[tenant])),
                                bids[tenant] / allBids,
                                demands.get(tenant)[slot]))))
                .toList();
    }

    /** What a host would have served after some of its slots. */
    static PriceSeries history(List<Rate> prices, int slots) {
        List<Rate> kept = prices.subList(Math.max(0, slots - PriceWindow.DAY.slots()), slots);
        return new PriceSeries(PriceWindow.DAY, List.of(new PriceSeries.Run(Instant.EPOCH, kept)));
    }

    /** The mean share that a newcomer who is always busy gets over some slots, against the tenants' bids and demands. */
    double shareWon(double bid, int from, int slots) {
        return IntStream.range(from, from + slots)
                .mapToDouble(slot -> shareWon(bid, slot))
                .average()
                .orElseThrow();
    }

    /** Those who want less than their bids would get take what they want, and the others divide the rest by bid. */
    private double shareWon(double bid, int slot) {
        double perCredit = 0;
        while (true) {
            double left = 1;
            double hungry = bid;
            for (int tenant = 0; tenant < bids.length; tenant++) {
                double demand = demands.get(tenant)[slot];
                boolean sated = demand <= perCredit * bids[tenant];
                left -= sated ? demand : 0;
                hungry += sated ? 0 : bids[tenant];
            }
            if (left / hungry <= perCredit) {
                return perCredit * bid;
            }
            perCredit = left / hungry;
        }
    }
}
