package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.security.SshKey;
import tycoon.virt.VmId;

/**
 * Whose an account is, and what its owner has asked for.
 *
 * @param minMemoryBytes 0 for no minimum
 * @param lease how long it lasts without word from its owner, if not for ever
 */
record Tenancy(
        VmId vm,
        Name owner,
        Name name,
        List<SshKey> loginKeys,
        Optional<Name> image,
        long minMemoryBytes,
        Optional<Duration> lease) {
    Tenancy withImage(Optional<Name> newImage) {
        return new Tenancy(vm, owner, name, loginKeys, newImage, minMemoryBytes, lease);
    }

    Tenancy withMinimum(long bytes) {
        return new Tenancy(vm, owner, name, loginKeys, image, bytes, lease);
    }

    Tenancy withLoginKeys(List<SshKey> keys) {
        return new Tenancy(vm, owner, name, keys, image, minMemoryBytes, lease);
    }
}
