package tycoon.auctioneer;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import tycoon.protocol.sls.Advertisement;
import tycoon.virt.VmId;

/**
 * What holds for the host as a whole.
 *
 * @param refundsAt when a draining host refunds its tenants; this alone is stored
 * @param killAt when each VM that must give memory back runs out of grace
 */
record Conditions(Optional<Instant> refundsAt, OwnerWatch owner, Map<VmId, Instant> killAt, CpuDebts debts) {
    static Conditions starting(Optional<Instant> refundsAt) {
        return new Conditions(refundsAt, OwnerWatch.AWAY, Map.of(), CpuDebts.NONE);
    }

    boolean isDrained(Instant now) {
        return refundsAt.filter(time -> !time.isAfter(now)).isPresent();
    }

    Advertisement.Availability availability() {
        if (refundsAt.isPresent()) {
            return Advertisement.Availability.DRAINING;
        }
        return owner.busy() ? Advertisement.Availability.OWNER_BUSY : Advertisement.Availability.OPEN;
    }

    Conditions withRefundsAt(Optional<Instant> time) {
        return new Conditions(time, owner, killAt, debts);
    }

    Conditions withKillAt(Map<VmId, Instant> times) {
        return new Conditions(refundsAt, owner, times, debts);
    }

    Conditions with(OwnerWatch newOwner, CpuDebts newDebts) {
        return new Conditions(refundsAt, newOwner, killAt, newDebts);
    }
}
