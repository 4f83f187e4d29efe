package tycoon.sim;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tycoon.market.Auction;
import tycoon.market.Rate;
import tycoon.market.queue.FairShare;

/** The auction of a cluster at one moment. Bids and limits are in credits a second, and there is one of each for each user. */
final class Clearing {
    /** What a core is bid while there is enough for all. Something must be, since no bid gets no share. */
    static final double TOKEN_PRICE = 1e-12;

    private Clearing() {}

    /** The cores that one user gets, and what they pay. */
    record Grant(double cores, Rate charge) {}

    /**
     * Where the bids would settle if each user kept answering the price: at what holds the cores that they want, or at their limit if
     * that is less.
     */
    static double[] bids(int cores, double[] limits, double[] wanted) {
        double[] won = divide(cores, limits, wanted);
        double corePrice = IntStream.range(0, won.length)
                .filter(user -> won[user] < Math.min(cores, wanted[user]) * (1 - 1e-9))
                .mapToDouble(user -> limits[user] / won[user])
                .findFirst()
                .orElse(TOKEN_PRICE);
        return Arrays.stream(won).map(count -> corePrice * count).toArray();
    }

    /** As the kernel does with the auctioneer's weights: in proportion to the bids, and what one leaves idle goes to the others. */
    static List<Grant> grants(int cores, double[] bids, double[] running) {
        double[] used = divide(cores, bids, running);
        List<Rate> rates = Arrays.stream(bids)
                .mapToObj(bid -> new Rate(BigDecimal.valueOf(bid)))
                .toList();
        Rate all = Rate.sum(rates.stream());
        return IntStream.range(0, used.length)
                .mapToObj(user -> new Grant(
                        used[user],
                        Auction.charge(rates.get(user), Auction.entitlement(rates.get(user), all), used[user] / cores)))
                .toList();
    }

    private static double[] divide(int cores, double[] weights, double[] demands) {
        return FairShare.divide(
                cores,
                IntStream.range(0, weights.length)
                        .mapToObj(user -> new FairShare.Claim(weights[user], 0, Math.min(cores, demands[user])))
                        .toList());
    }
}
