package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.VmKind;
import tycoon.security.SshKey;
import tycoon.virt.VmId;

/**
 * Whose an account is, and what its owner has asked for.
 *
 * @param minMemoryBytes 0 for no minimum
 * @param lease how long it lasts without word from its owner, if not for ever
 * @param kind absent for a container
 * @param reservedCores present while a reservation lasts
 */
record Tenancy(
        VmId vm,
        Name owner,
        Name name,
        List<SshKey> loginKeys,
        Optional<Name> image,
        long minMemoryBytes,
        Optional<Duration> lease,
        Optional<VmKind> kind,
        Optional<Double> reservedCores) {
    VmKind vmKind() {
        return kind.orElse(VmKind.LXC);
    }

    Tenancy madeFrom(Blueprint blueprint) {
        return new Tenancy(
                vm,
                owner,
                name,
                loginKeys,
                blueprint.image(),
                minMemoryBytes,
                lease,
                blueprint.kind().filter(made -> made != VmKind.LXC),
                reservedCores);
    }

    Tenancy withMinimum(long bytes) {
        return new Tenancy(vm, owner, name, loginKeys, image, bytes, lease, kind, reservedCores);
    }

    Tenancy withLoginKeys(List<SshKey> keys) {
        return new Tenancy(vm, owner, name, keys, image, minMemoryBytes, lease, kind, reservedCores);
    }

    Tenancy reserving(Optional<Double> cores) {
        return new Tenancy(vm, owner, name, loginKeys, image, minMemoryBytes, lease, kind, cores);
    }
}
