package tycoon.agent;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;

/**
 * What one bid has put into an account, as against what was there before.
 *
 * @param ceilings what each resource's total of charges will be when the bid's credits are used up
 * @param earlier the CPU's position before the bid, if the account held credits then
 */
record Deposit(Map<Resource, Credits> ceilings, Optional<AccountStatus.Position> earlier) {
    static Deposit into(Optional<AccountStatus> before) {
        Map<Resource, Credits> spent = new EnumMap<>(Resource.class);
        for (Resource resource : Resource.values()) {
            spent.put(
                    resource,
                    before.map(status -> status.position(resource).spent()).orElse(Credits.ZERO));
        }
        return new Deposit(
                spent,
                before.map(AccountStatus::cpu).filter(cpu -> !cpu.balance().isZero()));
    }

    Deposit plus(Order.ForHosts order) {
        Map<Resource, Credits> raised = new EnumMap<>(ceilings);
        if (order instanceof Order.TopUp topUp) {
            raised.merge(topUp.resource(), topUp.amount(), Credits::plus);
        } else if (order instanceof Order.Opening opening) {
            for (Resource resource : Resource.values()) {
                raised.merge(resource, opening.bids().bid(resource).balance(), Credits::plus);
            }
        }
        return new Deposit(raised, earlier);
    }

    /** The credits that are not yet charged, whether or not they have arrived. */
    double promised(Prospect host, Resource resource) {
        Credits spent =
                host.position(resource).map(AccountStatus.Position::spent).orElse(Credits.ZERO);
        return Math.max(
                0,
                ceilings.getOrDefault(resource, Credits.ZERO)
                        .toDecimal()
                        .subtract(spent.toDecimal())
                        .doubleValue());
    }

    /** The credits that are there to be spent. */
    double left(Prospect host, Resource resource) {
        return Math.min(host.balance(resource), promised(host, resource));
    }
}
