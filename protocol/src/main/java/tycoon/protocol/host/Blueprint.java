package tycoon.protocol.host;

import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.protocol.sls.Advertisement;

/** What a new VM is to be made from. A host chooses whatever is left out, and an image implies its kind. */
public record Blueprint(Optional<VmKind> kind, Optional<Name> image) {
    public static final Blueprint ANY = new Blueprint(Optional.empty(), Optional.empty());

    /** Why a host cannot make it, if its advertisement shows that. */
    public Optional<String> lackedBy(Advertisement host) {
        return kind.filter(wanted -> !host.offeredKinds().contains(wanted))
                .map(wanted -> "it offers no VMs of the kind " + wanted)
                .or(() -> image.filter(wanted -> !host.images().contains(wanted))
                        .map(wanted -> "it has no image named " + wanted));
    }
}
