package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.VmKind;
import tycoon.virt.HostLimits;
import tycoon.virt.NetworkPolicy;

/**
 * The operator's choices for one host.
 *
 * @param reservePrices the least bid for each resource that a VM runs on; 0 where there is none
 * @param keepFiles how long an unfunded VM's files stay
 * @param memoryGrace how long a VM has to give memory back
 * @param maxProcesses the most processes and threads in one VM
 * @param owner when the VMs make way for the machine's owner, if ever
 */
record Settings(
        Capacity capacity,
        Charging charging,
        Map<Resource, Rate> reservePrices,
        Duration keepFiles,
        Duration memoryGrace,
        int maxAccounts,
        int maxAccountsPerUser,
        int maxProcesses,
        Optional<OwnerWatch.Rule> owner,
        NetworkPolicy network,
        Catalogue catalogue,
        List<Name> labels,
        Reservations reservations) {

    Settings {
        // Each account is entitled to a floor, and the floors must fit.
        maxAccounts = (int) Math.min(
                maxAccounts, Math.min(capacity.memoryBytes(), capacity.diskBytes()) / Entitlements.FLOOR_BYTES);
    }

    Rate reservePrice(Resource resource) {
        return reservePrices.getOrDefault(resource, Rate.ZERO);
    }

    List<Name> imageNames() {
        return List.copyOf(catalogue.images().keySet());
    }

    /** How far past the memory on sale the floors of newly booted VMs may go while borrowers give it back. */
    long overdraftBytes() {
        return 16 * Entitlements.FLOOR_BYTES
                + (catalogue.kinds().contains(VmKind.QEMU) ? catalogue.floorBytes(VmKind.QEMU) : 0);
    }

    HostLimits hostLimits() {
        return new HostLimits(
                capacity.cpus(),
                capacity.memoryBytes() + overdraftBytes(),
                network,
                catalogue.kinds().stream().map(Catalogue::isolation).collect(Collectors.toSet()));
    }
}
