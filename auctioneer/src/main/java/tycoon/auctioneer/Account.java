package tycoon.auctioneer;

import java.time.Instant;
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
        Tenancy tenancy,
        Phase phase,
        Stakes stakes,
        Meter meter,
        Optional<Freeze> freeze,
        Optional<String> trouble,
        Optional<Kill> lastKill) {

    /** What the VM should be doing. */
    enum Phase {
        /** It is funded, and has never been up. */
        OPENING,
        OPEN,
        STOPPED,
        /** It is to be stopped, and is then open again. */
        RESTARTING,
        /** Its files are to be erased, and it is then open again. */
        RESETTING,
        /** Its credits have gone back, and its files are still to be erased. */
        CLOSING
    }

    /** A kill for memory, and how many there have been with it. */
    record Kill(long count, Instant time, String message) {}

    static Account opening(Tenancy tenancy, Stakes stakes) {
        return new Account(
                tenancy, Phase.OPENING, stakes, Meter.UNREAD, Optional.empty(), Optional.empty(), Optional.empty());
    }

    VmId vm() {
        return tenancy.vm();
    }

    Bid bid(Resource resource) {
        return stakes.in(resource).bid();
    }

    long kills() {
        return lastKill.map(Kill::count).orElse(0L);
    }

    boolean isUnfunded() {
        return freeze.filter(Freeze::isForLackOfFunds).isPresent();
    }

    boolean isFrozenAs(AccountStatus.Reason reason) {
        return freeze.filter(found -> found.reason() == reason).isPresent();
    }

    Account with(Tenancy newTenancy) {
        return new Account(newTenancy, phase, stakes, meter, freeze, trouble, lastKill);
    }

    Account with(Phase newPhase) {
        return new Account(tenancy, newPhase, stakes, meter, freeze, trouble, lastKill);
    }

    Account with(Stakes newStakes) {
        return new Account(tenancy, phase, newStakes, meter, freeze, trouble, lastKill);
    }

    Account with(Meter newMeter) {
        return new Account(tenancy, phase, stakes, newMeter, freeze, trouble, lastKill);
    }

    Account withFreeze(Optional<Freeze> newFreeze) {
        return new Account(tenancy, phase, stakes, meter, newFreeze, trouble, lastKill);
    }

    Account withTrouble(Optional<String> newTrouble) {
        return new Account(tenancy, phase, stakes, meter, freeze, newTrouble, lastKill);
    }

    Account killed(Instant time, String message) {
        return new Account(
                tenancy, phase, stakes, meter, freeze, trouble, Optional.of(new Kill(kills() + 1, time, message)));
    }

    boolean isReserved() {
        return tenancy.reservedCores().isPresent();
    }
}
