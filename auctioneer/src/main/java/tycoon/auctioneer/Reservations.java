package tycoon.auctioneer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;

/**
 * The part of a host that its operator sells at a fixed price, and holds against any bid.
 *
 * @param share the most that may be reserved at once, of each resource
 * @param price of one core, with the same share of the memory and the disk
 */
record Reservations(double share, Rate price, Duration longest) {
    static final Reservations NONE = new Reservations(0, Rate.ZERO, Duration.ofDays(1));
    static final double MAX_SHARE = 0.9;

    /** One that is given up this soon, with no work done, costs nothing. That is how a job takes all its hosts or none. */
    private static final Duration FREE_TO_CANCEL = Duration.ofSeconds(30);

    private static final Duration NO_WORK = Duration.ofSeconds(2);
    private static final double ROUNDING = 1e-9;

    /** The share of each resource that is held for an account; 0 if none is. */
    static double shareOf(Book book, Account account) {
        return account.tenancy().reservedCores().orElse(0.0)
                / book.settings().capacity().cores();
    }

    HostApi.Vacancy vacancy(Book book) {
        double left = share
                - book.stream().mapToDouble(account -> shareOf(book, account)).sum();
        return new HostApi.Vacancy(
                book.conditions().availability() == Advertisement.Availability.OPEN
                        ? Math.max(0, left * book.settings().capacity().cores())
                        : 0,
                price,
                longest);
    }

    void require(Name host, Book book, double cores, HostApi.OpeningBids bids) {
        double left = vacancy(book).cores();
        if (cores > left + ROUNDING) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    host + " has "
                            + BigDecimal.valueOf(left)
                                    .setScale(2, RoundingMode.DOWN)
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + " cores left to reserve",
                    "Ask for fewer, or use another host.");
        } else if (!bids.steady() || bids.interval().compareTo(longest) > 0) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "a reservation on " + host + " is paid by steady bids over at most " + Durations.format(longest),
                    "Ask for a shorter one.");
        } else if (Rate.of(bids.total(), bids.interval()).toDouble() < price.toDouble() * cores * (1 - ROUNDING)) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    host + " reserves a core for " + Notices.hourly(price),
                    "Pay that much.");
        }
    }

    static boolean isUnused(Account account) {
        Stake cpu = account.stakes().cpu();
        return account.meter().total().compareTo(NO_WORK) < 0
                && cpu.bid()
                        .rate()
                        .timeToSpend(cpu.spent())
                        .filter(time -> time.compareTo(FREE_TO_CANCEL) > 0)
                        .isEmpty();
    }

    /** Ends those that have run their time, and waives those that the host has failed to deliver. */
    static void review(Change change, boolean afterRestart) {
        for (Account account : change.open()) {
            if (account.tenancy().reservedCores().isEmpty()) {
                continue;
            }
            boolean lostItsVm = afterRestart
                    && account.phase() == Account.Phase.OPEN
                    && !change.book().isUp(account);
            if (lostItsVm
                    || account.isFrozenAs(AccountStatus.Reason.OWNER_BUSY)
                    || change.book().conditions().isDrained(change.now())) {
                change.tell(
                        account,
                        Event.Kind.REFUNDED,
                        "The host could not hold the reserved share; all " + change.waive(account)
                                + " credits go back.");
            } else if (account.bid(Resource.CPU).balance().isZero()) {
                change.put(account.with(account.tenancy().reserving(Optional.empty())));
            }
        }
    }
}
