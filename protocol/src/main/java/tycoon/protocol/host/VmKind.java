package tycoon.protocol.host;

import java.util.Locale;
import java.util.stream.Stream;
import tycoon.protocol.Printable;

/** How a VM is kept apart from its host. */
public enum VmKind {
    /** A container, on the host's kernel. */
    LXC,
    /** A machine with a kernel of its own. */
    QEMU,
    /** A kind from a later release. */
    UNKNOWN;

    /** Reads a kind's name, in any case. */
    public static VmKind parse(String text) {
        return Stream.of(LXC, QEMU)
                .filter(kind -> kind.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + Printable.of(text, 40) + "' is not a kind of VM: use lxc or qemu"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
