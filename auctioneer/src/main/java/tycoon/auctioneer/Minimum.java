package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import tycoon.market.Bid;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.Sizes;
import tycoon.virt.VmId;

/** Whether a bid is entitled to the least memory that its owner has stated. */
final class Minimum {
    /** A bid that is advised is this much over the least, so that it still holds by the time it is typed. */
    private static final double SPARE = 1.02;

    private Minimum() {}

    /** What its owner has stated, and for a machine at least what it needs to run; 0 for none. */
    static long of(Book book, Account account) {
        return Math.max(
                account.tenancy().minMemoryBytes(),
                account.tenancy()
                        .kind()
                        .map(book.settings().catalogue()::floorBytes)
                        .orElse(0L));
    }

    /** The refusal, with the bid that would do, if the account's bid cannot hold its minimum against those now running. */
    static Optional<Problem> unmet(Book book, Account account) {
        long minimum = of(book, account);
        if (minimum == 0 || account.isReserved()) {
            return Optional.empty();
        }
        Map<VmId, Double> bids = new HashMap<>();
        book.stream()
                .filter(other -> !other.vm().equals(account.vm())
                        && !other.isReserved()
                        && (book.competes(other, Resource.MEMORY) || other.phase() == Account.Phase.OPENING))
                .forEach(other ->
                        bids.put(other.vm(), other.bid(Resource.MEMORY).rate().toDouble()));
        long capacity = (long)
                (book.unreserved(Resource.MEMORY) * book.settings().capacity().memoryBytes());
        long most = capacity - bids.size() * Entitlements.FLOOR_BYTES;
        if (minimum > most) {
            return Optional.of(new Problem(
                    ErrorCode.LIMIT_REACHED,
                    "no bid can hold " + Sizes.format(minimum) + " of memory here, where one VM can have at most "
                            + Sizes.format(Math.max(0, most)),
                    "Ask for less, or use another host."));
        }
        Bid bid = account.bid(Resource.MEMORY);
        DoubleToLongFunction entitled = rate -> {
            Map<VmId, Double> all = new HashMap<>(bids);
            all.put(account.vm(), rate);
            return requireNonNull(Entitlements.of(all, capacity).get(account.vm()));
        };
        if (entitled.applyAsLong(bid.rate().toDouble()) >= minimum) {
            return Optional.empty();
        }
        Rate needed = new Rate(
                BigDecimal.valueOf(SPARE * leastBid(entitled, minimum)).round(new MathContext(3, RoundingMode.UP)));
        return Optional.of(new Problem(
                ErrorCode.INSUFFICIENT_FUNDS,
                "a memory bid of " + Notices.hourly(bid.rate()) + " holds "
                        + Sizes.format(entitled.applyAsLong(bid.rate().toDouble())) + ", and the minimum of "
                        + Sizes.format(minimum) + " takes " + Notices.hourly(needed),
                advice(bid, needed)));
    }

    /** Without floors this would be r B / (R - r), for r of R against others' bids B. */
    private static double leastBid(DoubleToLongFunction entitled, long minimum) {
        double low = 1e-18;
        double high = 1e18;
        while (high > low * 1.0001) {
            double middle = Math.sqrt(low * high);
            if (entitled.applyAsLong(middle) >= minimum) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private static String advice(Bid bid, Rate needed) {
        BigDecimal credits = needed.perSecond()
                .multiply(BigDecimal.valueOf(bid.interval().toSeconds()))
                .round(new MathContext(3, RoundingMode.UP))
                .setScale(9, RoundingMode.UP);
        long seconds = bid.balance()
                .toDecimal()
                .divide(needed.perSecond(), 0, RoundingMode.DOWN)
                .longValue();
        return "That is " + credits.stripTrailingZeros().toPlainString() + " credits for memory over "
                + bid.interval().toSeconds() + "s"
                + (seconds < 1 ? "." : ", or " + bid.balance() + " over " + seconds + "s.");
    }

    static void require(Book book, Account account) {
        unmet(book, account).ifPresent(problem -> {
            throw new Failure(problem);
        });
    }
}
