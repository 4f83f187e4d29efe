package tycoon.auctioneer;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tycoon.market.Auction;
import tycoon.market.CpuWeights;
import tycoon.market.Resource;
import tycoon.virt.Hypervisor;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/** What the hypervisor is to hold one VM to. */
record Controls(int cpuWeight, boolean frozen) {
    private static final CpuWeights WEIGHTS = new CpuWeights(Hypervisor.MIN_CPU_WEIGHT, Hypervisor.MAX_CPU_WEIGHT);

    /** The controls for each VM that is up. */
    static Map<VmId, Controls> of(Book book) {
        Map<VmId, Double> shares = book.conditions().debts().bend(book.shares(Resource.CPU));
        Set<VmId> busy = shares.keySet().stream()
                .filter(vm -> book.period().of(vm, Resource.CPU).usage() >= Auction.IDLE_USAGE)
                .collect(Collectors.toSet());
        Map<VmId, Integer> weights = WEIGHTS.of(shares, busy);
        return book.stream()
                .filter(book::isUp)
                .collect(Collectors.toMap(
                        Account::vm,
                        account -> new Controls(
                                weights.getOrDefault(account.vm(), Hypervisor.MIN_CPU_WEIGHT),
                                account.freeze().isPresent())));
    }

    static Controls of(VmReading reading) {
        return new Controls(reading.cpuWeight(), reading.frozen());
    }
}
