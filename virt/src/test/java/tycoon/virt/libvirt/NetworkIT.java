package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.HostLimits;
import tycoon.virt.IpRange;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/** Real VMs on a "machine" and an "internet" that are namespaces of the test's own, from which no packet can leave. */
@Timeout(180)
final class NetworkIT {
    private static final long MIB = 1L << 20;
    private static final VmId ONE = new VmId(1);
    private static final VmId TWO = new VmId(2);
    private static final String MACHINE = "198.51.100.1";
    private static final String NEAR = "203.0.113.10";
    private static final String FAR = "203.0.113.200";
    private static final String LINK_LOCAL = "169.254.7.7";
    private static final String MACHINES_LOOPBACK = "192.0.0.2";
    private static final String LOOK_UP = "getent ahostsv4 far.test. | head -n 1 | cut -d ' ' -f 1";
    private static final NetworkPolicy OPEN = policy("", "", "127.0.0.53");

    private final Map<Path, LibvirtHypervisor> opened = new HashMap<>();
    private final Namespace machine = new Namespace();
    private final Namespace internet = new Namespace();
    private final Path scratch;
    private final Path directory;
    private final Tenant tenant;
    private Closeable inside = () -> {};

    NetworkIT(@TempDir Path scratch) throws IOException {
        this.scratch = scratch;
        this.directory = scratch.resolve("host");
        this.tenant = new Tenant(scratch.resolve("tenant"));
    }

    @BeforeAll
    static void needsRootAndLibvirt() {
        Rig.assumeVmsCanRun();
    }

    @BeforeEach
    void buildTheWorld() throws Exception {
        inside = machine.enter();
        machine.run(
                "ip link add up0 type veth peer name down0 netns " + internet.pid() + "; ip link set up0 up;"
                        + "ip address add " + MACHINE + "/24 dev up0; ip route add default via 198.51.100.2;"
                        + "echo 0 >/proc/sys/net/ipv4/ip_forward;"
                        + "nft 'add table ip docker; add chain ip docker out { type filter hook forward priority 0; policy drop; }'");
        internet.run("ip link set down0 up; for a in 198.51.100.2/24 " + String.join(" ", NEAR, FAR, LINK_LOCAL)
                + "; do ip address add $a dev down0; done");
        String resolver =
                "EXEC:bash " + Files.writeString(scratch.resolve("resolver"), HostFiles.resource("resolver.sh"));
        machine.serve("UDP4-RECVFROM:53,bind=127.0.0.53", resolver);
        internet.serve("UDP4-RECVFROM:53,bind=" + FAR, resolver);
        machine.serve("TCP4-LISTEN:80", "SYSTEM:echo hello");
        internet.serve("TCP4-LISTEN:80", "SYSTEM:echo hello");
    }

    @AfterEach
    void shutDownLeavesNothing() throws Exception {
        try (machine;
                internet;
                Closeable ignored = inside) {
            opened.values().forEach(LibvirtHypervisor::close);
            opened.keySet().forEach(LibvirtHypervisor::shutDown);
            assertThat(machine.run("nft list tables")).doesNotContain("tycoon");
            assertThat(machine.run("ip -brief link").lines()).hasSize(2);
            assertThat(machine.run("cat /proc/sys/net/ipv4/ip_forward")).isEqualTo("0");
            for (Path each : opened.keySet()) {
                Host host = Host.at(each);
                assertThat(Poll.until(
                                Duration.ofSeconds(30), () -> Traces.of(host).isEmpty()))
                        .isTrue();
            }
        }
    }

    @Test
    void reachesTheInternetAndNothingOfTheMachines() throws Exception {
        SshAccess vm = boot(open(directory, OPEN), ONE);
        machine.run("ip address add 192.0.2.77 dev up0; nft flush ruleset");

        assertThat(tenant.ssh(vm, LOOK_UP)).isEqualTo(NEAR);
        assertThat(reached(vm, NEAR, FAR, MACHINE, "192.0.2.77", LINK_LOCAL, MACHINES_LOOPBACK, "192.0.0.3"))
                .containsExactly(NEAR, FAR);
        assertThat(tenant.ssh(vm, "ip -6 route show default")).isEmpty();

        tenant.ssh(vm, "nft flush ruleset; ip address add 198.51.100.9 dev eth0");
        assertThat(reached(vm, NEAR + ":80,bind=198.51.100.9", MACHINE, NEAR)).containsExactly(NEAR);
    }

    @Test
    void putsEachNewPolicyOnAnAdoptedVm() throws Exception {
        SshAccess vm = boot(open(directory, NetworkPolicy.OFF), ONE);
        assertThat(tenant.ssh(vm, "ls /sys/class/net")).isEqualTo("lo");

        open(directory, policy("", "203.0.113.128/25", FAR));
        assertThat(reached(vm, NEAR, FAR)).containsExactly(NEAR);
        assertThat(tenant.ssh(vm, LOOK_UP)).isEqualTo(NEAR);

        open(
                directory,
                policy("203.0.113.0/28 203.0.113.128/25 169.254.0.0/16", "203.0.113.0/24 203.0.113.128/25", FAR));
        assertThat(reached(vm, NEAR, FAR, "198.51.100.2", LINK_LOCAL)).containsExactly(NEAR);

        open(directory, policy(String.join(" ", MACHINE, LINK_LOCAL, "127.0.0.1"), "", FAR));
        assertThat(reached(vm, NEAR, MACHINE, LINK_LOCAL, MACHINES_LOOPBACK))
                .containsExactly(MACHINE, LINK_LOCAL, MACHINES_LOOPBACK);

        open(directory, NetworkPolicy.OFF);
        assertThat(Poll.until(Duration.ofSeconds(30), () -> devices(vm).equals("lo")))
                .isTrue();
    }

    @Test
    void letsInOnlyAnswersAndKeepsVmsApart() throws Exception {
        SshAccess one = boot(open(directory, policy("0.0.0.0/0 " + MACHINE, "", FAR)), ONE);
        SshAccess two = boot(open(scratch.resolve("other"), policy(MACHINE, "", FAR)), TWO);
        Path seen = scratch.resolve("port");
        internet.serve("UDP4-RECVFROM:7,reuseaddr,bind=" + NEAR, "SYSTEM:read line; echo $SOCAT_PEERPORT >" + seen);
        tenant.ssh(one, "echo out | socat -u - UDP4:" + NEAR + ":7,sourceport=4000");
        assertThat(Poll.until(Duration.ofSeconds(30), () -> Files.exists(seen) && Files.size(seen) > 0))
                .isTrue();
        String relay = MACHINE + ":" + Files.readString(seen).strip();
        tenant.ssh(
                one,
                "timeout 120 socat -u UDP4-RECV:4000 CREATE:heard >/dev/null 2>&1 & "
                        + "timeout 30 sh -c 'until [ -e heard ]; do sleep 0.05; done'");

        tenant.ssh(two, "echo neighbour | socat -u - UDP4:" + relay);
        internet.run("echo stranger | socat -u - UDP4:" + relay + ",bind=" + FAR);
        internet.run("echo answer | socat -u - UDP4:" + relay + ",bind=" + NEAR + ":7,reuseaddr");

        assertThat(tenant.ssh(one, "timeout 30 sh -c 'until grep -q answer heard; do sleep 0.05; done'; cat heard"))
                .isEqualTo("answer");
    }

    @Test
    void outlivesItsOwnerAndItsRelayButNotItsRules() throws Exception {
        LibvirtHypervisor first = open(directory, OPEN);
        SshAccess vm = boot(first, ONE);
        ProcessHandle relay = relay();
        Path proc = Path.of("/proc", Long.toString(relay.pid()));
        assertThat(Network.isRelay(relay.pid())).isTrue();
        assertThat(Files.readString(proc.resolve("cgroup")))
                .contains(Host.at(directory).partition());
        assertThat(machine.run("ls -l " + proc.resolve("fd"))).doesNotContain("pipe:");

        open(directory, OPEN);
        assertThat(relay()).isEqualTo(relay);

        ProcessId.of(relay.pid()).orElseThrow().kill();
        assertThat(tenant.ssh(vm, "socat -u TCP4:" + NEAR + ":80,connect-timeout=1,retry=30 -"))
                .isEqualTo("hello");

        ProcessHandle second = relay();
        ProcessId.of(keeper().pid()).orElseThrow().kill();
        assertThat(second.isAlive()).isFalse();
        assertThat(reached(vm, NEAR, MACHINE)).isEmpty();

        LibvirtHypervisor last = open(directory, OPEN);
        assertThat(reached(vm, NEAR, MACHINE)).containsExactly(NEAR);
        ProcessHandle third = relay();
        last.stop(ONE);
        assertThat(third.isAlive()).isFalse();
        assertThat(machine.run("nft list tables")).isEqualTo("table ip docker");
    }

    /** The process that holds the first VM's rules. */
    private ProcessHandle keeper() throws IOException {
        String stat = Files.readString(Host.at(directory).run(ONE).resolve("network/process"));
        return ProcessHandle.of(Long.parseLong(stat.substring(0, stat.indexOf(' '))))
                .orElseThrow();
    }

    private ProcessHandle relay() throws IOException {
        return keeper().descendants()
                .filter(process -> process.info().command().orElse("").endsWith("/slirp4netns"))
                .findFirst()
                .orElseThrow();
    }

    private String devices(SshAccess vm) throws IOException {
        try {
            return tenant.ssh(vm, "ls /sys/class/net");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }

    /** Those of the addresses at which the VM is greeted on port 80. */
    private List<String> reached(SshAccess vm, String... addresses) throws IOException, InterruptedException {
        String script = Stream.of(addresses)
                .map(address -> "socat -u TCP4:" + (address.contains(":") ? address : address + ":80")
                        + ",connect-timeout=3 - 2>/dev/null | grep -q hello && echo " + address + "; ")
                .collect(Collectors.joining());
        return tenant.ssh(vm, script + "true").lines().toList();
    }

    private LibvirtHypervisor open(Path place, NetworkPolicy policy) {
        Optional.ofNullable(opened.get(place)).ifPresent(LibvirtHypervisor::close);
        LibvirtHypervisor hypervisor = LibvirtHypervisor.open(
                place, new HostLimits(new TreeSet<>(List.of(0)), 256 * MIB, policy, Set.of(Isolation.LXC)));
        opened.put(place, hypervisor);
        return hypervisor;
    }

    private SshAccess boot(LibvirtHypervisor hypervisor, VmId vm) throws IOException {
        VmSpec.Allowance some = new VmSpec.Allowance(64 * MIB, 64 * MIB);
        hypervisor.start(
                new VmSpec(vm, Isolation.LXC, "box", List.of(tenant.publicKey()), Optional.empty(), some, some, 64));
        return hypervisor.ssh(vm);
    }

    private static NetworkPolicy policy(String allow, String deny, String nameServer) {
        return new NetworkPolicy(true, ranges(allow), ranges(deny), ranges(nameServer));
    }

    private static List<IpRange> ranges(String words) {
        return words.isEmpty()
                ? List.of()
                : Stream.of(words.split(" ", -1)).map(IpRange::parse).toList();
    }
}
