package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/** A process that boots one VM, says so, and then waits to be killed. */
final class Owner {
    private Owner() {}

    public static void main(String[] arguments) throws IOException {
        HostLimits limits =
                new HostLimits(new TreeSet<>(List.of(0)), 256L << 20, NetworkPolicy.OFF, Set.of(Isolation.LXC));
        VmSpec.Allowance fixed = new VmSpec.Allowance(64L << 20, 64L << 20);
        try (LibvirtHypervisor hypervisor = LibvirtHypervisor.open(Path.of(arguments[0]), limits)) {
            hypervisor.start(new VmSpec(
                    new VmId(1), Isolation.LXC, "owned", List.of(arguments[1]), Optional.empty(), fixed, fixed, 64));
            System.out.println("up");
            System.in.readAllBytes();
        }
    }
}
