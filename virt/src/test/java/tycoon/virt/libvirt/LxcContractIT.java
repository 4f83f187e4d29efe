package tycoon.virt.libvirt;

import java.nio.file.Path;
import java.util.Optional;
import tycoon.virt.Isolation;

final class LxcContractIT extends HypervisorContract {
    @Override
    Isolation kind() {
        return Isolation.LXC;
    }

    @Override
    Optional<Path> image() {
        return Optional.empty();
    }
}
