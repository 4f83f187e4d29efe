package tycoon.auctioneer;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.host.HostApi;

/**
 * An account's part in one resource's market.
 *
 * @param decided when its owner set the bid's pace
 * @param spent all that it has paid
 */
record Stake(Bid bid, Instant decided, Credits spent) {
    Stake charged(Rate charge, Duration elapsed) {
        Bid left = bid.after(charge, elapsed);
        return new Stake(left, decided, spent.plus(bid.balance().minus(left.balance())));
    }

    Stake with(Bid newBid) {
        return new Stake(newBid, decided, spent);
    }

    boolean isNewerThan(HostApi.Pace pace) {
        return decided.isAfter(pace.decided());
    }

    Stake at(HostApi.Pace pace) {
        return new Stake(bid.over(pace.interval(), pace.steady().orElse(bid.isSteady())), pace.decided(), spent);
    }

    /** What it has paid, with the remainder that it still owes. */
    BigDecimal cost() {
        return spent.toDecimal().add(BigDecimal.valueOf(bid.carry(), 18));
    }
}
