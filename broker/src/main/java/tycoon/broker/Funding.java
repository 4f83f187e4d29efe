package tycoon.broker;

import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.HostApi;

/**
 * Credits that have left a job's purse for a host, with all that it takes to repeat each request exactly. Exactly one of
 * the opening bids and the pace is present.
 *
 * @param id names the request to the bank, and that to the host
 * @param receipt kept until the host has answered
 * @param settled what the bank has paid the host of it, when last asked
 */
record Funding(
        RequestId id,
        Credits amount,
        Optional<HostApi.OpeningBids> opening,
        Optional<HostApi.Pace> pace,
        Stage stage,
        Optional<Long> hold,
        Optional<Receipt> receipt,
        Credits settled) {
    /** How far it has come. */
    enum Stage {
        INTENDED,
        HELD,
        CREDITED,
        /** The host did not take it, and is still to be asked to give it back. */
        REFUSED,
        RETURNED
    }

    static Funding opening(RequestId id, HostApi.OpeningBids bids) {
        return new Funding(
                id,
                bids.total(),
                Optional.of(bids),
                Optional.empty(),
                Stage.INTENDED,
                Optional.empty(),
                Optional.empty(),
                Credits.ZERO);
    }

    static Funding topUp(RequestId id, Credits amount, HostApi.Pace pace) {
        return new Funding(
                id,
                amount,
                Optional.empty(),
                Optional.of(pace),
                Stage.INTENDED,
                Optional.empty(),
                Optional.empty(),
                Credits.ZERO);
    }

    /** Whether some request is still to be made for it. */
    boolean isOnTheWay() {
        return stage != Stage.CREDITED && stage != Stage.RETURNED;
    }

    Funding held(Receipt given) {
        return new Funding(
                id,
                amount,
                opening,
                pace,
                Stage.HELD,
                Optional.of(given.unverified().number()),
                Optional.of(given),
                settled);
    }

    Funding with(Stage newStage) {
        return new Funding(
                id, amount, opening, pace, newStage, hold, receipt.filter(kept -> newStage == Stage.REFUSED), settled);
    }

    Funding withSettled(Credits total) {
        return new Funding(id, amount, opening, pace, stage, hold, receipt, total);
    }
}
