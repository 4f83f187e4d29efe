package tycoon.auctioneer;

import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.virt.VmId;

/**
 * One tenant's account and VM. Its JSON is a stored format.
 *
 * @param trouble why the VM last failed to start, until it does
 */
record Account(
        Tenancy tenancy, Phase phase, Stakes stakes, Meter meter, Optional<Freeze> freeze, Optional<String> trouble) {

    /** How far the account is in its life. */
    enum Phase {
        /** It is funded, and its VM has never been up. */
        OPENING,
        OPEN,
        /** Its credits have gone back, and its files are still to be erased. */
        CLOSING
    }

    static Account opening(Tenancy tenancy, Stakes stakes) {
        return new Account(tenancy, Phase.OPENING, stakes, Meter.UNREAD, Optional.empty(), Optional.empty());
    }

    VmId vm() {
        return tenancy.vm();
    }

    Bid bid(Resource resource) {
        return stakes.in(resource).bid();
    }

    boolean isUnfunded() {
        return freeze.filter(Freeze::isForLackOfFunds).isPresent();
    }

    boolean isFrozenAs(AccountStatus.Reason reason) {
        return freeze.filter(found -> found.reason() == reason).isPresent();
    }

    Account with(Phase newPhase) {
        return new Account(tenancy, newPhase, stakes, meter, freeze, trouble);
    }

    Account with(Stakes newStakes) {
        return new Account(tenancy, phase, newStakes, meter, freeze, trouble);
    }

    Account with(Meter newMeter) {
        return new Account(tenancy, phase, stakes, newMeter, freeze, trouble);
    }

    Account withFreeze(Optional<Freeze> newFreeze) {
        return new Account(tenancy, phase, stakes, meter, newFreeze, trouble);
    }

    Account withTrouble(Optional<String> newTrouble) {
        return new Account(tenancy, phase, stakes, meter, freeze, newTrouble);
    }
}
