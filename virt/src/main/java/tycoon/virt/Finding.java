package tycoon.virt;

import java.util.Optional;
import java.util.Set;

/**
 * One thing that a host needs, and whether this machine has it.
 *
 * @param remedy how to mend it; absent if nothing is wrong
 */
public record Finding(String subject, Purpose purpose, String detail, Optional<String> remedy) {
    /** What needs it. */
    public enum Purpose {
        ANY,
        LXC,
        QEMU,
        NETWORK
    }

    /** Whether a host that offers these kinds of VM, with or without a network, cannot do without it. */
    public boolean isNeededFor(Set<Isolation> kinds, boolean network) {
        return switch (purpose) {
            case ANY -> true;
            case LXC -> kinds.contains(Isolation.LXC);
            case QEMU -> kinds.contains(Isolation.QEMU);
            case NETWORK -> network;
        };
    }
}
