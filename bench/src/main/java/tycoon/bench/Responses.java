package tycoon.bench;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tycoon.market.BestResponse;

/** Best response over many hosts of seeded random sizes and prices, once the JVM has compiled it. */
final class Responses {
    private static final double RATE = 1000;

    private Responses() {}

    static void run(Report report) {
        for (int count : new int[] {10_000, 100_000}) {
            Random random = new Random(1);
            List<BestResponse.Seller> plain = Stream.generate(
                            () -> new BestResponse.Seller(1 + random.nextInt(64), Math.exp(random.nextGaussian())))
                    .limit(count)
                    .toList();
            List<BestResponse.Seller> costly = plain.stream()
                    .map(host -> new BestResponse.Seller(host.weight(), host.price(), 0.01, 0.001))
                    .toList();
            Samples free = time(plain, BestResponse.Restraint.NONE);
            Samples capped = time(costly, new BestResponse.Restraint(0, 333));
            report.work("Best response over " + count + " hosts");
            report.figure("The formula alone", free, "ms");
            report.figure("With reserves, on 333 at most", capped, "ms");
            report.target("50 ms", Math.max(free.median(), capped.median()) <= 50);
        }
    }

    private static Samples time(List<BestResponse.Seller> sellers, BestResponse.Restraint restraint) {
        DoubleSupplier run = () -> 1000
                * Samples.seconds(() -> Shell.require(
                        DoubleStream.of(BestResponse.bids(sellers, RATE, restraint))
                                        .sum()
                                > 0.99 * RATE,
                        "the rate was not spent"));
        Samples.of(10, run);
        return Samples.of(21, run);
    }
}
