package tycoon.auctioneer;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.host.HostApi;

/**
 * An account's part in one resource's market.
 *
 * @param decided when its owner set the bid's pace
 * @param spent all that it has paid
 * @param warnBelow the balance at which its owner is to be told that it is low, until that has been done
 */
record Stake(Bid bid, Instant decided, Credits spent, Optional<Credits> warnBelow) {
    private static final int LOW_PARTS = 10;

    static Stake opening(Bid bid, Instant decided) {
        return new Stake(bid, decided, Credits.ZERO, Optional.empty()).funded(Credits.ZERO);
    }

    Stake funded(Credits more) {
        Bid raised = bid.plus(more);
        return new Stake(
                raised, decided, spent, Optional.of(new Credits(raised.balance().nanos() / LOW_PARTS)));
    }

    Stake charged(Rate charge, Duration elapsed) {
        Bid left = bid.after(charge, elapsed);
        return new Stake(left, decided, spent.plus(bid.balance().minus(left.balance())), warnBelow);
    }

    Stake emptied() {
        return new Stake(bid.emptied(), decided, spent, Optional.empty());
    }

    boolean needsWarning() {
        return warnBelow.filter(low -> low.exceeds(bid.balance())).isPresent();
    }

    Stake warned() {
        return new Stake(bid, decided, spent, Optional.empty());
    }

    boolean isNewerThan(HostApi.Pace pace) {
        return decided.isAfter(pace.decided());
    }

    Stake at(HostApi.Pace pace) {
        return new Stake(
                bid.over(pace.interval(), pace.steady().orElse(bid.isSteady())), pace.decided(), spent, warnBelow);
    }

    /** What it has paid, with the remainder that it still owes. */
    BigDecimal cost() {
        return spent.toDecimal().add(BigDecimal.valueOf(bid.carry(), 18));
    }

    Stake forgiven() {
        return new Stake(bid.plus(spent), decided, Credits.ZERO, warnBelow);
    }
}
