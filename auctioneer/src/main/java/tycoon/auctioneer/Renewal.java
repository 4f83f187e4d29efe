package tycoon.auctioneer;

import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi.Lease;

/**
 * How the last renewal with one SLS went, and so when the next is due. A {@code luck} is a random number from 0 to 1.
 *
 * @param again the wait if there is no news
 * @param soonest the wait that keeps within the SLS's budget, whatever the news
 * @param jitter what both waits are multiplied by, so that hosts that started together drift apart
 * @param sent empty if it failed
 */
record Renewal(long atNanos, Duration again, Duration soonest, double jitter, Optional<Advertisement> sent) {
    /** It only lengthens a wait, since a shorter one would be over the budget. */
    private static final double MOST_JITTER = 0.1;

    /** A price that has moved by this part is news. */
    private static final double PRICE_MOVE = 0.1;

    /** So is a load that has moved by this part of the host. */
    private static final double LOAD_MOVE = 0.25;

    /** The price of CPUs that are busy for no more than this is tiny and jumps about, which is no news. */
    private static final double IDLE = 0.02;

    private static final Duration SHORTEST = Duration.ofSeconds(1);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration WHEN_FULL = Duration.ofMinutes(2);

    static Renewal granted(long atNanos, Advertisement sent, Lease lease, double luck) {
        Duration again = within(lease.renewAfter(), SHORTEST, Lease.LONGEST);
        Duration soonest = within(lease.earlyAfter().orElse(again), SHORTEST, again);
        return new Renewal(atNanos, again, soonest, jitter(luck), Optional.of(sent));
    }

    /** Retries keep to the last terms too, or a large market would swamp an SLS as it came back. */
    static Renewal failed(long atNanos, Optional<Renewal> last, double luck) {
        Duration wait =
                last.map(terms -> within(RETRY, terms.soonest, terms.again)).orElse(RETRY);
        return new Renewal(atNanos, wait, wait, jitter(luck), Optional.empty());
    }

    /** After an SLS had no room for another host. */
    static Renewal turnedAway(long atNanos, double luck) {
        return new Renewal(atNanos, WHEN_FULL, WHEN_FULL, jitter(luck), Optional.empty());
    }

    boolean isDue(long nowNanos, Advertisement now) {
        Duration wait = sent.isPresent() && isNews(sent.get(), now) ? soonest : again;
        return (double) (nowNanos - atNanos) >= (double) wait.toNanos() * jitter;
    }

    private static boolean isNews(Advertisement sent, Advertisement now) {
        return sent.availability() != now.availability()
                || (hasMoved(sent.cpu(), now.cpu()) && !(isIdle(sent.cpu()) && isIdle(now.cpu())))
                || hasMoved(sent.memory(), now.memory())
                || hasMoved(sent.disk(), now.disk());
    }

    private static boolean isIdle(Advertisement.Offer offer) {
        return offer.load().orElse(1.0) <= IDLE;
    }

    private static boolean hasMoved(Advertisement.Offer sent, Advertisement.Offer now) {
        return Math.abs(now.price().toDouble() - sent.price().toDouble())
                        > PRICE_MOVE * sent.price().toDouble()
                || Math.abs(now.load().orElse(0.0) - sent.load().orElse(0.0)) > LOAD_MOVE;
    }

    private static double jitter(double luck) {
        return 1 + MOST_JITTER * luck;
    }

    private static Duration within(Duration time, Duration least, Duration most) {
        if (time.compareTo(least) < 0) {
            return least;
        }
        return time.compareTo(most) > 0 ? most : time;
    }
}
