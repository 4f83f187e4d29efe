package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.awaitility.core.ConditionFactory;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** One host with real VMs, and a tenant who can log in to them. Closing it shows that nothing is left behind. */
final class Rig implements AutoCloseable {
    static final long MIB = 1L << 20;
    static final VmId ONE = new VmId(1);
    static final VmId TWO = new VmId(2);
    static final HostLimits LIMITS =
            new HostLimits(new TreeSet<>(List.of(0)), 512 * MIB, NetworkPolicy.OFF, Set.of(Isolation.LXC));

    final LibvirtHypervisor hypervisor;
    final Tenant tenant;
    final Host host;

    Rig(Path scratch) throws IOException {
        assumeVmsCanRun();
        Path directory = scratch.resolve("host");
        tenant = new Tenant(scratch.resolve("tenant"));
        hypervisor = LibvirtHypervisor.open(directory, LIMITS);
        host = Host.at(directory);
    }

    static void assumeVmsCanRun() {
        assumeVmsCanRun(Isolation.LXC);
    }

    static void assumeVmsCanRun(Isolation kind) {
        List<String> lacking = LibvirtHypervisor.diagnose().stream()
                .filter(finding -> finding.remedy().isPresent() && finding.isNeededFor(Set.of(kind), true))
                .map(finding -> finding.subject() + ": " + finding.detail())
                .toList();
        if (Boolean.getBoolean("tycoon.skipNone")) {
            assertThat(lacking).isEmpty();
        }
        if (!lacking.isEmpty()) {
            System.out.println("Skipping a test that needs VMs: " + lacking);
        }
        assumeTrue(lacking.isEmpty(), () -> "This machine cannot run VMs: " + lacking);
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60));
    }

    /** Boots with 32 MiB of memory and of disk, and room to grow to 256 MiB of each. */
    void boot(VmId vm) throws IOException {
        boot(vm, Optional.empty(), new VmSpec.Allowance(32 * MIB, 256 * MIB));
    }

    void boot(VmId vm, Optional<Path> image, VmSpec.Allowance disk) throws IOException {
        VmSpec.Allowance memory = new VmSpec.Allowance(32 * MIB, 256 * MIB);
        hypervisor.start(new VmSpec(vm, Isolation.LXC, "box", List.of(tenant.publicKey()), image, memory, disk, 64));
    }

    String ssh(VmId vm, String command) throws IOException, InterruptedException {
        return tenant.ssh(hypervisor.ssh(vm), command);
    }

    /**
     * Starts a process that takes about so much memory, makes the file {@code fed}, and holds on for two minutes. It lets
     * the ssh session end first, which would otherwise wait for memory with it.
     */
    void hog(VmId vm, int mebibytes) throws IOException, InterruptedException {
        String program = "select undef, undef, undef, 0.05 while kill 0, $ARGV[0];"
                + " $m .= q(x) x 65536 for 1 .. 16 * $ARGV[1]; open F, q(>fed); sleep 120";
        ssh(vm, "perl -e '" + program + "' $PPID " + mebibytes + " >/dev/null 2>&1 &");
    }

    VmReading read(VmId vm) {
        return hypervisor.read(vm).orElseThrow();
    }

    @Override
    public void close() {
        hypervisor.close();
        LibvirtHypervisor.shutDown(host.directory());
        patiently().untilAsserted(() -> assertThat(Traces.of(host)).isEmpty());
    }
}
