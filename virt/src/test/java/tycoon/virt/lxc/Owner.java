package tycoon.virt.lxc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import tycoon.virt.HostLimits;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/** A process that boots one VM, says so, and then waits to be killed. */
final class Owner {
    private Owner() {}

    public static void main(String[] arguments) throws IOException {
        HostLimits limits = new HostLimits(new TreeSet<>(List.of(0)), 256L << 20);
        try (LxcHypervisor hypervisor = LxcHypervisor.open(Path.of(arguments[0]), limits)) {
            hypervisor.start(new VmSpec(new VmId(1), "owned", List.of(arguments[1]), 64L << 20, 64L << 20, 64));
            System.out.println("up");
            System.in.readAllBytes();
        }
    }
}
