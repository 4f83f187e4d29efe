package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.VmKind;

/** What new VMs are made from, as a picocli mixin. */
final class BlueprintOptions {
    @Option(
            names = "--image",
            paramLabel = "NAME",
            description = "An image of the host's, in which you can install packages. 'tycoon hosts' lists them.")
    private Optional<Name> image = Optional.empty();

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description =
                    "lxc, a container; or qemu, a machine with its own kernel (default: the image's, or the host's choice).")
    private Optional<VmKind> kind = Optional.empty();

    Blueprint blueprint() {
        return new Blueprint(kind, image);
    }
}
