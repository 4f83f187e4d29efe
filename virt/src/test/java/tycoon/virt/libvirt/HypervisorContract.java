package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.HostLimits;
import tycoon.virt.IpRange;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** What a host may rely on of every kind of VM. Two VMs share one CPU. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class HypervisorContract {
    static final long MIB = Rig.MIB;
    static final VmId ONE = Rig.ONE;
    static final VmId TWO = Rig.TWO;

    private static final String SPIN = "(while :; do :; done) >/dev/null 2>&1 & echo $! >spinner";
    private static final long MOST = 768 * MIB;

    LibvirtHypervisor hypervisor;
    Tenant tenant;
    private Path directory;

    abstract Isolation kind();

    abstract Optional<Path> image();

    @BeforeAll
    void open(@TempDir Path scratch) throws IOException {
        Rig.assumeVmsCanRun(kind());
        directory = scratch.resolve("a host's");
        tenant = new Tenant(scratch.resolve("tenant"));
        reopen();
    }

    private void reopen() {
        hypervisor = LibvirtHypervisor.open(
                directory,
                new HostLimits(
                        Rig.LIMITS.cpus(),
                        2 * MOST,
                        new NetworkPolicy(
                                true,
                                List.of(IpRange.parse("127.0.0.1")),
                                List.of(),
                                List.of(IpRange.parse("127.0.0.1"))),
                        Set.of(kind())));
    }

    /** VMs are kept from test to test, since a machine takes a while to boot. */
    @BeforeEach
    void boot() throws IOException {
        boot(ONE);
    }

    void boot(VmId vm) throws IOException {
        hypervisor.start(new VmSpec(
                vm,
                kind(),
                "box",
                List.of(tenant.publicKey()),
                image(),
                new VmSpec.Allowance(least(), MOST),
                new VmSpec.Allowance(64 * MIB, 1024 * MIB),
                256));
        hypervisor.setMemoryLimit(vm, least());
        Rig.patiently().atMost(Duration.ofMinutes(3)).until(() -> !read(vm).booting());
    }

    long least() {
        return kind().leastMemoryBytes(MOST) + 16 * MIB;
    }

    @AfterAll
    void shutDownLeavesNothing() throws IOException {
        if (hypervisor != null) {
            hypervisor.close();
            LibvirtHypervisor.shutDown(directory);
            Host host = Host.at(directory);
            Rig.patiently().untilAsserted(() -> assertThat(Traces.of(host)).isEmpty());
        }
    }

    String ssh(VmId vm, String command) throws IOException, InterruptedException {
        return tenant.ssh(hypervisor.ssh(vm), command);
    }

    VmReading read(VmId vm) {
        return hypervisor.read(vm).orElseThrow();
    }

    @Test
    void takesItsTenantsKeyAndNoOther(@TempDir Path elsewhere) throws Exception {
        assertThat(ssh(ONE, "echo $(whoami) $(hostname) $PWD")).isEqualTo("root box /root");
        assertThat(new Tenant(elsewhere)
                        .attempt(hypervisor.ssh(ONE), "ssh -F config vm true")
                        .output())
                .contains("Permission denied");
    }

    @Test
    void keepsItsFilesAndItsHostKeyWhenItIsStoppedFrozen() throws Exception {
        String key = hypervisor.ssh(ONE).hostKey();
        String run = read(ONE).run();
        ssh(ONE, "echo kept >mine");
        hypervisor.setFrozen(ONE, true);

        hypervisor.stop(ONE);
        assertThat(hypervisor.read(ONE)).isEmpty();
        assertThat(hypervisor.stored()).contains(ONE);
        boot(ONE);

        assertThat(ssh(ONE, "cat mine")).isEqualTo("kept");
        assertThat(hypervisor.ssh(ONE).hostKey()).isEqualTo(key);
        assertThat(read(ONE).run()).isNotEqualTo(run);
    }

    @Test
    void dividesTheCpuByWeightAndGivesNoneToAFrozenVm() throws Exception {
        boot(TWO);
        ssh(ONE, SPIN);
        ssh(TWO, SPIN);
        hypervisor.setCpuWeight(ONE, 1000);
        hypervisor.setCpuWeight(TWO, 3000);
        VmReading one = read(ONE);
        VmReading two = read(TWO);
        Rig.patiently().until(() -> millisSince(one, ONE) + millisSince(two, TWO) >= 5000);
        double large = millisSince(two, TWO);
        assertThat(large / (large + millisSince(one, ONE))).isCloseTo(0.75, within(0.05));

        hypervisor.setFrozen(TWO, true);
        hypervisor.setCpuWeight(TWO, 9000);
        VmReading frozen = read(TWO);
        assertThat(frozen).extracting(VmReading::frozen, VmReading::cpuWeight).containsExactly(true, 9000);
        Rig.patiently().during(Duration.ofSeconds(1)).until(() -> millisSince(frozen, TWO) < 50);
        hypervisor.setFrozen(TWO, false);
        Rig.patiently().until(() -> millisSince(frozen, TWO) > 200);

        hypervisor.delete(TWO);
        assertThat(hypervisor.stored()).containsExactly(ONE);
        ssh(ONE, "kill $(cat spinner)");
    }

    private long millisSince(VmReading then, VmId vm) {
        return read(vm).cpuTime().minus(then.cpuTime()).toMillis();
    }

    @Test
    void isAdoptedAfterItsHostAndItsLibvirtdHaveGone() throws Exception {
        String run = read(ONE).run();
        hypervisor.close();
        new PrivateDaemon(Host.at(directory), Cgroups.detect(Mount.table()), Set.of(kind())).stop();

        reopen();
        boot(ONE);
        hypervisor.setCpuWeight(ONE, 777);

        assertThat(read(ONE)).extracting(VmReading::run, VmReading::cpuWeight).containsExactly(run, 777);
        assertThat(ssh(ONE, "hostname")).isEqualTo("box");
    }

    @Test
    void countsWhatProgramsHoldAndGivesBackItsCache() throws Exception {
        hypervisor.setDiskLimit(ONE, 400 * MIB);
        hypervisor.setMemoryLimit(ONE, MOST);
        Rig.patiently().until(() -> read(ONE).memory().limitBytes() == MOST);
        ssh(ONE, "dd if=/dev/zero of=/run/held bs=1M count=300");
        Rig.patiently().until(() -> read(ONE).memory().usedBytes() > 300 * MIB);
        assertThat(hypervisor.setMemoryLimit(ONE, least())).isGreaterThan(300 * MIB);
        hypervisor.setMemoryLimit(ONE, MOST);
        ssh(ONE, "mv /run/held cached && sync");

        Rig.patiently().until(() -> read(ONE).memory().usedBytes() <= least());
        Rig.patiently()
                .until(() -> read(ONE).memory().usedBytes() <= least()
                        && hypervisor.setMemoryLimit(ONE, least()) == least());
        assertThat(ssh(ONE, "wc -c <cached && rm cached && sync")).isEqualTo(Long.toString(300 * MIB));
    }

    @Test
    void takesNoMoreThanItsDiskLimitAndGoesOnWhenThatIsRaised() throws Exception {
        long limit = hypervisor.setDiskLimit(ONE, read(ONE).disk().usedBytes() + 8 * MIB);
        ssh(
                ONE,
                "(sleep 1; until yes $(seq 2000) | head -c 24000000 >data && sync data; do sleep 1; done; touch written) >/dev/null 2>&1 &");
        Rig.patiently().until(() -> read(ONE).disk().usedBytes() > limit - 3 * MIB);
        Rig.patiently()
                .during(Duration.ofSeconds(1))
                .until(() -> read(ONE).disk().usedBytes() < limit + 2 * MIB);

        hypervisor.setDiskLimit(ONE, limit + 100 * MIB);

        Rig.patiently().until(() -> read(ONE).disk().usedBytes() > limit + 10 * MIB);
        assertThat(ssh(ONE, "until [ -e written ]; do sleep 0.2; done; wc -c <data"))
                .isEqualTo("24000000");
    }

    @Test
    void reachesWhatItsPolicyAllows() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            ssh(ONE, "(echo hello; sleep 1) | busybox nc 192.0.0.2 " + server.getLocalPort() + " >/dev/null 2>&1 &");
            try (Socket caller = server.accept()) {
                assertThat(caller.getInputStream().readNBytes(5)).asString().isEqualTo("hello");
            }
        }
    }
}
