package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tycoon.virt.NetworkPolicy;

/**
 * One VM's way out, which {@code network.sh} builds. An unprivileged relay turns the VM's packets into ordinary sockets
 * of the machine's, so the machine forwards nothing and needs no device, route or sysctl. Every process, namespace and
 * rule hangs on one process, and goes when that is killed.
 */
final class Network {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);
    private static final Path NAMESPACE = Path.of("/proc/thread-self/ns/net");
    private static final Path LOCAL_PORTS = Path.of("/proc/sys/net/ipv4/ip_local_port_range");

    /** Relays' users lie above all VMs' ids, one for each range, so the rules can tell any two on a machine apart. */
    private static final int FIRST_USER = 0x7fff_0000;

    /** What the far end of the link is: the VM's own device, or a port of the switch that its device is on. */
    enum End {
        ADDRESSED,
        BRIDGED
    }

    private final Path home;

    private final String table;
    private final Cgroups cgroups;

    /**
     * Touches nothing yet.
     *
     * @param home a directory for this alone, out of the tenant's sight
     * @param table a name that no other VM on the machine has
     */
    Network(Path home, String table, Cgroups cgroups) {
        this.home = home;

        this.table = table;
        this.cgroups = cgroups;
    }

    /** Puts the policy in force. A network that already follows it is left alone, and keeps its connections. */
    void apply(NetworkPolicy policy, ProcessId init, IdRange ids, End end) throws IOException {
        if (!policy.enabled()) {
            remove();

            return;
        }
        NameServers nameServers = NameServers.of(policy);
        NetworkRules rules = new NetworkRules(policy, nameServers);
        int user = FIRST_USER + ids.index();
        Map<String, String> files = Map.of(
                "network.sh",
                HostFiles.resource("network.sh"),
                "gateway.nft",
                HostFiles.resource("gateway.nft"),
                "machine.nft",
                rules.table(table, user, localPorts()),
                "relay.conf",
                nameServers.forRelay(),
                "namespace",
                Files.readSymbolicLink(NAMESPACE).toString());

        if (runsFrom(files)) {
            return;
        }
        remove();
        HostFiles.directory(home, 0700);
        for (Map.Entry<String, String> file : files.entrySet()) {
            HostFiles.write(home.resolve(file.getKey()), file.getValue(), 0600);
        }
        launch(init, user, rules.allowsLoopback(), end);
    }

    /** Whether a process is some VM's relay, which under cgroup v2 is found among that VM's own. */
    static boolean isRelay(long pid) {
        try {
            return HostFiles.number(Path.of("/proc", Long.toString(pid)), "uid") >= FIRST_USER;
        } catch (IOException gone) {
            return false;
        }
    }

    /** Leaves the VM with only loopback. */
    void remove() throws IOException {
        Optional<ProcessId> process = process();
        if (process.isPresent()) {
            process.get().kill();
        }
        HostFiles.deleteTree(home);
    }

    private boolean runsFrom(Map<String, String> files) throws IOException {
        if (!isReady() || process().filter(ProcessId::isAlive).isEmpty()) {
            return false;
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = home.resolve(file.getKey());
            if (!Files.exists(path) || !Files.readString(path).equals(file.getValue())) {
                return false;
            }
        }
        return true;
    }

    private void launch(ProcessId init, int user, boolean loopback, End end) throws IOException {
        List<Object> words = new ArrayList<>(List.of("unshare", "--pid", "--kill-child", "bash"));
        words.addAll(List.of(home.resolve("network.sh"), home, init.pid(), init.startTicks(), user, table));
        words.add(loopback ? "open" : "closed");
        words.add(end.name().toLowerCase(Locale.ROOT));
        words.addAll(cgroups.groupsToCharge(init));
        Path log = home.resolve("log");
        Process process = Command.prepare("setsid", words.toArray())
                .redirectOutput(log.toFile())
                .start();
        Poll.until(START_TIMEOUT, () -> isReady() || !process.isAlive());
        if (!isReady()) {
            process.destroyForcibly();
            String said =
                    Files.readString(log, StandardCharsets.ISO_8859_1).strip().replaceAll("\\s*\n\\s*", "; ");
            remove();
            throw new IOException("its network did not start: " + said);
        }
    }

    private static String localPorts() throws IOException {
        return Files.readAllLines(LOCAL_PORTS).get(0).strip().replaceAll("\\s+", "-");
    }

    private boolean isReady() {
        return Files.exists(home.resolve("ready"));
    }

    private Optional<ProcessId> process() throws IOException {
        return ProcessId.recordedIn(home);
    }
}
