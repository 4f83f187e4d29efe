package tycoon.auctioneer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.VmKind;
import tycoon.virt.Isolation;

/**
 * What a host makes VMs from.
 *
 * @param kinds the first is the one for a tenant who names none
 * @param machineBytes the most memory that one QEMU machine can have
 */
record Catalogue(List<VmKind> kinds, SortedMap<Name, Image> images, long machineBytes) {
    static final long USUAL_MACHINE_BYTES = 16L << 30;

    /** A file or a directory, and the kind of VM that it makes. */
    record Image(Path path, VmKind kind) {
        static Image at(Path path) {
            return new Image(path, VmKind.valueOf(Isolation.ofImage(path).name()));
        }
    }

    static Isolation isolation(VmKind kind) {
        return Isolation.valueOf(kind.name());
    }

    /** The memory that a VM boots with, and that a machine's bid must hold. */
    long floorBytes(VmKind kind) {
        return Math.max(Entitlements.FLOOR_BYTES, isolation(kind).leastMemoryBytes(machineBytes));
    }

    /** Fills in what a tenant has left open, or refuses. A machine always has an image. */
    Blueprint complete(Name host, Blueprint asked) {
        Optional<VmKind> implied = asked.image().map(name -> image(host, name).kind());
        VmKind kind = asked.kind().or(() -> implied).orElse(kinds.get(0));
        if (!kinds.contains(kind)) {
            throw new Failure(
                    ErrorCode.NOT_FOUND,
                    host + " offers no VMs of the kind " + kind,
                    "Leave --kind out, or use another host; 'tycoon hosts' lists their kinds.");
        } else if (implied.orElse(kind) != kind) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "the image " + asked.image().orElseThrow() + " on " + host + " makes VMs of the kind "
                            + implied.orElseThrow(),
                    "Leave out --kind or --image.");
        }
        return new Blueprint(
                Optional.of(kind), asked.image().or(() -> kind == VmKind.QEMU ? firstImage(kind) : Optional.empty()));
    }

    Optional<Name> firstImage(VmKind kind) {
        return images.entrySet().stream()
                .filter(image -> image.getValue().kind() == kind)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private Image image(Name host, Name name) {
        return Optional.ofNullable(images.get(name))
                .orElseThrow(() -> new Failure(
                        ErrorCode.NOT_FOUND,
                        host + " has no image named " + name,
                        images.isEmpty()
                                ? "It offers none, so leave --image out."
                                : "It offers: "
                                        + images.keySet().stream()
                                                .map(Name::text)
                                                .collect(Collectors.joining(", ")) + "."));
    }
}
