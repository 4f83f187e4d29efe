package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.HostLimits;
import tycoon.virt.HypervisorException;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/** Real containers under real libvirt. Every test ends by showing that a shut-down leaves nothing behind. */
@Timeout(180)
final class LxcHypervisorIT {
    private static final long MIB = 1L << 20;
    private static final VmId ONE = new VmId(1);
    private static final VmId TWO = new VmId(2);
    private static final HostLimits LIMITS =
            new HostLimits(new TreeSet<>(List.of(0)), 256 * MIB, NetworkPolicy.OFF, Set.of(Isolation.LXC));
    private static final String SPIN = "timeout 120 sh -c 'while :; do :; done' >/dev/null 2>&1 &";

    private final Map<Path, LibvirtHypervisor> opened = new HashMap<>();
    private final Path scratch;
    private final Path directory;
    private final Tenant tenant;

    LxcHypervisorIT(@TempDir Path scratch) throws IOException {
        this.scratch = scratch;
        this.directory = HostFiles.directory(scratch.resolve("private"), 0700).resolve("a <b> & 'c', \"d\" $e %f\\");
        this.tenant = new Tenant(scratch.resolve("tenant"));
    }

    @BeforeAll
    static void needsRootAndLibvirt() {
        Rig.assumeVmsCanRun();
    }

    @AfterEach
    void shutDownLeavesNothing() throws IOException {
        opened.values().forEach(LibvirtHypervisor::close);
        opened.keySet().forEach(LibvirtHypervisor::shutDown);
        for (Path each : opened.keySet()) {
            Host host = Host.at(each);
            patiently().untilAsserted(() -> assertThat(Traces.of(host)).isEmpty());
        }
    }

    @Test
    void takesLoginsTerminalsAndCopies() throws Exception {
        SshAccess vm = boot(open(directory), ONE);

        assertThat(tenant.ssh(vm, "echo $(whoami) $(hostname) $PWD")).isEqualTo("root box /root");
        assertThat(tenant.ssh(vm, "ps -e && free")).contains("socat", "Mem:");
        assertThat(tenant.ssh(vm, "ls /sys/class/net")).isEqualTo("lo");
        assertThat(tenant.ssh(vm, "test -w /usr/bin || echo read-only")).isEqualTo("read-only");
        assertThat(tenant.succeed(vm, "ssh -F config -tt vm tty")).startsWith("/dev/pts/");
        tenant.ssh(vm, "tmux new -d -s work");
        assertThat(tenant.ssh(vm, "tmux ls")).startsWith("work:");

        tenant.succeed(vm, "echo copied >a; scp -F config a vm:b; rsync -e 'ssh -F config' vm:b c");
        tenant.succeed(vm, "echo put c d | sftp -F config -b - vm");
        assertThat(tenant.ssh(vm, "cat d")).isEqualTo("copied");
    }

    @Test
    void keepsFilesAndHostKeyUntilDeleted() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        SshAccess first = boot(hypervisor, ONE);
        VmReading before = read(hypervisor, ONE);
        tenant.ssh(first, "echo kept >/etc/mine; head -c 8M /dev/urandom >data; sync data");
        assertThat(read(hypervisor, ONE).disk().usedBytes())
                .isGreaterThanOrEqualTo(before.disk().usedBytes() + 8 * MIB);

        hypervisor.stop(ONE);
        hypervisor.stop(ONE);
        assertThat(hypervisor.read(ONE)).isEmpty();
        assertThatThrownBy(() -> hypervisor.ssh(ONE)).hasMessage("Cannot reach vm1: it is not running");
        hypervisor.close();
        LibvirtHypervisor.shutDown(directory);

        LibvirtHypervisor next = open(directory);
        SshAccess second = boot(next, ONE);
        assertThat(tenant.ssh(second, "echo $(cat /etc/mine) $(stat -c '%U %s' data)"))
                .isEqualTo("kept root 8388608");
        assertThat(second.hostKey()).isEqualTo(first.hostKey());
        assertThat(read(next, ONE).run()).isNotEqualTo(before.run());

        next.delete(ONE);
        assertThat(Host.at(directory).image(ONE)).doesNotExist();
    }

    @Test
    void adoptsTheVmsOfAKilledOwner() throws Exception {
        bootInAnOwnerAndKillIt();
        LibvirtHypervisor hypervisor = open(directory);
        String run = read(hypervisor, ONE).run();

        assertThat(tenant.ssh(boot(hypervisor, ONE), "hostname")).isEqualTo("owned");
        hypervisor.setCpuWeight(ONE, 77);
        assertThat(read(hypervisor, ONE))
                .extracting(VmReading::run, VmReading::cpuWeight)
                .containsExactly(run, 77);
    }

    @Test
    void shutsDownAfterAKilledOwnerAndKeepsTheFiles() throws Exception {
        open(directory).close();
        bootInAnOwnerAndKillIt();
        assertThat(Traces.of(Host.at(directory))).isNotEmpty();

        LibvirtHypervisor.shutDown(directory);
        assertThat(Host.at(directory).image(ONE)).exists();
    }

    @Test
    void freezesThawsAndStopsWhileFrozen() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        tenant.ssh(boot(hypervisor, ONE), SPIN);

        hypervisor.setFrozen(ONE, true);
        hypervisor.setFrozen(ONE, true);
        hypervisor.setCpuWeight(ONE, 2);
        VmReading frozen = read(hypervisor, ONE);
        assertThat(frozen.frozen()).isTrue();
        patiently().during(Duration.ofSeconds(1)).until(() -> usedSince(frozen, hypervisor) < 50);

        hypervisor.setFrozen(ONE, false);
        hypervisor.setFrozen(ONE, false);
        assertThat(read(hypervisor, ONE).frozen()).isFalse();
        patiently().until(() -> usedSince(frozen, hypervisor) > 200);

        hypervisor.setFrozen(ONE, true);
        hypervisor.stop(ONE);
        boot(hypervisor, ONE);
        assertThat(read(hypervisor, ONE).frozen()).isFalse();
        hypervisor.setFrozen(ONE, true);
        hypervisor.delete(ONE);
        assertThat(hypervisor.read(ONE)).isEmpty();
    }

    @Test
    void limitsProcessesAndCpus() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        SshAccess vm = boot(hypervisor, ONE);

        assertThat(tenant.ssh(vm, "grep Cpus_allowed_list /proc/self/status")).endsWith("\t0");
        String many = "sh -c 'for i in $(seq 100); do sleep 2 >/dev/null 2>&1 & done' || true";
        assertThat(tenant.ssh(vm, many)).containsIgnoringCase("cannot fork");
        patiently()
                .untilAsserted(() -> assertThat(tenant.ssh(vm, "ps -e -o comm")).doesNotContain("sleep"));
    }

    @Test
    void reopensSshWhenItsListenerEnds() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        SshAccess vm = boot(hypervisor, ONE);
        String listener = tenant.ssh(vm, "pgrep -P 1 -x socat");
        tenant.ssh(vm, "kill " + Integer.parseInt(listener));

        patiently()
                .untilAsserted(() -> assertThat(tenant.ssh(hypervisor.ssh(ONE), "pgrep -P 1 -x socat"))
                        .isNotEqualTo(listener));
    }

    @Test
    void outlivesItsOwnLibvirtd() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        boot(hypervisor, ONE);
        Host host = Host.at(directory);
        new PrivateDaemon(host, Cgroups.detect(Mount.table()), Set.of(Isolation.LXC)).stop();
        String run = read(hypervisor, ONE).run();

        hypervisor.setCpuWeight(ONE, 500);
        assertThat(read(hypervisor, ONE))
                .extracting(VmReading::run, VmReading::cpuWeight)
                .containsExactly(run, 500);
        assertThat(tenant.ssh(boot(hypervisor, TWO), "hostname")).isEqualTo("box");
    }

    @Test
    void setsWeightsWhileItsLibvirtdHangs() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        boot(hypervisor, ONE);
        long daemon = ProcessId.recordedIn(Host.at(directory).run().resolve("libvirt"))
                .orElseThrow()
                .pid();
        Command.run("kill", "-STOP", daemon);
        try {
            hypervisor.setCpuWeight(ONE, 500);
            assertThat(read(hypervisor, ONE).cpuWeight()).isEqualTo(500);
        } finally {
            Command.run("kill", "-CONT", daemon);
        }
    }

    @Test
    void keepsTwoHostsApart() throws Exception {
        LibvirtHypervisor first = open(directory);
        LibvirtHypervisor second = open(scratch.resolve("second"));
        String firstIds = tenant.ssh(boot(first, ONE), "touch mine; cat /proc/self/uid_map");
        String secondIds = tenant.ssh(boot(second, ONE), "test ! -e mine && cat /proc/self/uid_map");
        assertThat(firstIds).isNotEqualTo(secondIds).matches("0 +\\d{10} +65536");
        assertThatThrownBy(() -> LibvirtHypervisor.open(directory, LIMITS)).hasMessageContaining("stop it first");
        assertThatThrownBy(() -> LibvirtHypervisor.shutDown(directory)).hasMessageContaining("stop it first");

        first.close();
        LibvirtHypervisor.shutDown(directory);
        patiently()
                .untilAsserted(() -> assertThat(Traces.of(Host.at(directory))).isEmpty());
        second.setCpuWeight(ONE, 300);
        assertThat(tenant.ssh(second.ssh(ONE), "echo here")).isEqualTo("here");
    }

    @Test
    void adoptsAFrozenVmWithItsCountersAndShutsItDownFrozen() throws Exception {
        LibvirtHypervisor first = open(directory);
        boot(first, ONE);
        first.setCpuWeight(ONE, 10_000);
        first.setFrozen(ONE, true);
        VmReading before = read(first, ONE);
        first.close();
        new PrivateDaemon(Host.at(directory), Cgroups.detect(Mount.table()), Set.of(Isolation.LXC)).stop();

        LibvirtHypervisor next = open(directory);
        SshAccess vm = boot(next, ONE);
        assertThat(read(next, ONE))
                .extracting(VmReading::run, VmReading::cpuWeight, VmReading::frozen)
                .containsExactly(before.run(), 10_000, true);
        next.setFrozen(ONE, false);
        assertThat(tenant.ssh(vm, "hostname")).isEqualTo("box");
        assertThat(read(next, ONE).cpuTime()).isGreaterThan(before.cpuTime());
        next.setFrozen(ONE, true);
    }

    @Test
    void servesOtherVmsDuringASlowBoot() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        boot(hypervisor, ONE);
        // The ssh server reads this file before it greets, so a pipe in its place stalls the boot until it is closed.
        tenant.ssh(boot(hypervisor, TWO), "rm /etc/nsswitch.conf; mkfifo /etc/nsswitch.conf");
        hypervisor.stop(TWO);
        Path pipe = Host.at(directory).run(TWO).resolve("disk/root/etc/nsswitch.conf");

        FutureTask<SshAccess> slowBoot = new FutureTask<>(() -> boot(hypervisor, TWO));
        new Thread(slowBoot).start();
        patiently().until(() -> Files.exists(pipe));
        try (OutputStream ignored = Files.newOutputStream(pipe)) {
            Files.delete(pipe);
            hypervisor.setCpuWeight(ONE, 40);
            hypervisor.setFrozen(ONE, true);
            assertThat(read(hypervisor, ONE))
                    .extracting(VmReading::cpuWeight, VmReading::frozen)
                    .containsExactly(40, true);
            assertThat(slowBoot).isNotDone();
        }
        assertThat(tenant.ssh(slowBoot.get(), "hostname")).isEqualTo("box");
    }

    @Test
    void keepsOwnersAndModesWhenAnotherVmHasTakenItsIds() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        String setUp = "touch f; chown 7:8 f; chmod 4750 f; ln -s \"$PWD/f\" link; awk '{print $2}' /proc/self/uid_map";
        String before = tenant.ssh(boot(hypervisor, ONE), setUp);
        hypervisor.stop(ONE);

        IdClaims claims = new IdClaims(Host.RUN_ROOT);
        claims.claim(scratch, new IdRange(Integer.parseInt(before)));
        try {
            SshAccess vm = boot(hypervisor, ONE);
            assertThat(tenant.ssh(vm, "cat /proc/self/uid_map")).doesNotContain(before);
            assertThat(tenant.ssh(vm, "stat -c '%u:%g %a' f link")).isEqualTo("7:8 4750\n0:0 777");
        } finally {
            claims.release(scratch);
        }
    }

    @Test
    void bootsWithAFullDiskSoThatItsTenantCanMakeRoom() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        hypervisor.start(spec(ONE, 32 * MIB));
        assertThat(tenant.ssh(hypervisor.ssh(ONE), "head -c 40M /dev/zero >big || true"))
                .contains("No space left");
        hypervisor.stop(ONE);

        hypervisor.start(spec(ONE, 16 * MIB));
        tenant.ssh(hypervisor.ssh(ONE), "! head -c 1M /dev/zero >more && rm big; sync -f .");
        patiently().until(() -> read(hypervisor, ONE).disk().usedBytes() < 8 * MIB);
    }

    @Test
    void explainsADamagedImageAndKeepsIt() throws Exception {
        LibvirtHypervisor hypervisor = open(directory);
        Path image = Files.writeString(Host.at(directory).image(ONE), "no file system");

        assertThatThrownBy(() -> boot(hypervisor, ONE))
                .isInstanceOf(HypervisorException.class)
                .hasMessageContainingAll("Cannot start vm1", image.toString(), "e2fsck");
        assertThat(image).hasContent("no file system");
        assertThat(Host.at(directory).vmsInRun()).isEmpty();
    }

    private void bootInAnOwnerAndKillIt() throws Exception {
        Path errors = scratch.resolve("owner.err");
        Process owner = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName(),
                        directory.toString(),
                        tenant.publicKey())
                .redirectError(errors.toFile())
                .start();
        try {
            String said = owner.inputReader(UTF_8).readLine();
            assertThat(Files.readAllLines(errors)).allMatch(line -> line.startsWith("Picked up "));
            assertThat(said).isEqualTo("up");
        } finally {
            owner.toHandle().destroyForcibly();
            owner.waitFor();
        }
    }

    private LibvirtHypervisor open(Path place) {
        LibvirtHypervisor hypervisor = LibvirtHypervisor.open(place, LIMITS);
        opened.put(place, hypervisor);
        return hypervisor;
    }

    private SshAccess boot(LibvirtHypervisor hypervisor, VmId vm) throws IOException {
        hypervisor.start(spec(vm, 256 * MIB));
        return hypervisor.ssh(vm);
    }

    private VmSpec spec(VmId vm, long diskBytes) throws IOException {
        VmSpec.Allowance memory = new VmSpec.Allowance(64 * MIB, 64 * MIB);
        VmSpec.Allowance disk = new VmSpec.Allowance(diskBytes, 256 * MIB);
        return new VmSpec(vm, Isolation.LXC, "box", List.of(tenant.publicKey()), Optional.empty(), memory, disk, 64);
    }

    private static VmReading read(LibvirtHypervisor hypervisor, VmId vm) {
        return hypervisor.read(vm).orElseThrow();
    }

    private static long usedSince(VmReading earlier, LibvirtHypervisor hypervisor) {
        return read(hypervisor, ONE).cpuTime().minus(earlier.cpuTime()).toMillis();
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(90));
    }
}
