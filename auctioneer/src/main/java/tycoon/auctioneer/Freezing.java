package tycoon.auctioneer;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tycoon.market.Outbidding;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.virt.VmId;

/** Decides which VMs are frozen, and why. */
final class Freezing {
    private Freezing() {}

    static Book judge(Book book, Instant now) {
        if (book.conditions().isDrained(now)) {
            return book.map(account ->
                    account.withFreeze(Optional.of(new Freeze(AccountStatus.Reason.DRAINED, Duration.ZERO))));
        }
        Map<VmId, Outbidding.Bidder> bidders = new LinkedHashMap<>();
        for (Account account : book.accounts().values()) {
            if (book.isUp(account)
                    && !account.isReserved()
                    && lackOfFunds(account, book.settings()).isEmpty()) {
                Period.Use use = book.period().of(account.vm(), Resource.CPU);
                Rate bid = account.bid(Resource.CPU).rate();
                // One who has just lowered a bid spends no more than the new one.
                Rate spending = Collections.min(List.of(use.spending(), bid));
                bidders.put(
                        account.vm(),
                        new Outbidding.Bidder(
                                bid, spending, use.usage(), account.isFrozenAs(AccountStatus.Reason.OUTBID)));
            }
        }
        Set<VmId> outbid = Outbidding.outbid(bidders, book.period().cpuSlack());
        return book.map(account -> account.withFreeze(lackOfFunds(account, book.settings())
                .map(reason -> new Freeze(
                        reason, account.freeze().map(Freeze::unfundedFor).orElse(Duration.ZERO)))
                .or(() -> passing(book, account, outbid).map(reason -> new Freeze(reason, Duration.ZERO)))));
    }

    /** The reasons that pass by themselves. */
    private static Optional<AccountStatus.Reason> passing(Book book, Account account, Set<VmId> outbid) {
        if (book.conditions().owner().busy() && book.isUp(account)) {
            return Optional.of(AccountStatus.Reason.OWNER_BUSY);
        }
        return outbid.contains(account.vm()) ? Optional.of(AccountStatus.Reason.OUTBID) : Optional.empty();
    }

    /** Counts more time against the files of those who cannot pay to run. */
    static Book age(Book book, Duration elapsed) {
        return book.map(account -> account.withFreeze(account.freeze()
                .map(freeze -> freeze.isForLackOfFunds()
                        ? new Freeze(freeze.reason(), freeze.unfundedFor().plus(elapsed))
                        : freeze)));
    }

    /** How much longer the files of an unfunded account are kept. */
    static Optional<Duration> filesKeptFor(Account account, Settings settings) {
        return account.freeze()
                .filter(Freeze::isForLackOfFunds)
                .map(freeze -> settings.keepFiles().minus(freeze.unfundedFor()));
    }

    /** The first resource for which the account bids less than the host takes. */
    static Optional<Resource> belowReserve(Stakes stakes, Settings settings) {
        return Stream.of(Resource.values())
                .filter(resource -> stakes.in(resource).bid().rate().compareTo(settings.reservePrice(resource)) < 0)
                .findFirst();
    }

    /** The balance that has run out, of those that the account lives on: a stopped VM pays only for its disk. */
    static Optional<Resource> exhausted(Account account) {
        return Stream.of(Resource.CPU, Resource.DISK)
                .filter(resource -> resource == Resource.CPU || account.phase() == Account.Phase.STOPPED)
                .filter(resource -> account.bid(resource).balance().isZero())
                .findFirst();
    }

    private static Optional<AccountStatus.Reason> lackOfFunds(Account account, Settings settings) {
        return exhausted(account).isPresent()
                ? Optional.of(AccountStatus.Reason.OUT_OF_CREDIT)
                : belowReserve(account.stakes(), settings)
                        .filter(resource -> !account.isReserved())
                        .map(resource -> AccountStatus.Reason.BELOW_RESERVE);
    }
}
