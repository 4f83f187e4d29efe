package tycoon.virt.libvirt;

import java.nio.file.Path;
import java.util.Optional;
import tycoon.virt.VmKind;

final class LxcContractIT extends HypervisorContract {
@Override
VmKind kind() { return VmKind.LXC; }

@Override
Optional<Path> image() { return Optional.empty(); }
}
