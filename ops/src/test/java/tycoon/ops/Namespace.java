package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A network namespace, which stands for a machine. It has no name and no mount: a process holds it for as long as its
 * input is open, so even a test that is killed lets go of it.
 */
final class Namespace implements AutoCloseable {
    private final Path scratch;
    private final Process holder;

    Namespace(Path scratch) throws IOException {
        this.scratch = scratch;
        this.holder = new ProcessBuilder("unshare", "--net", "sh", "-c", "echo made; exec cat")
                .redirectErrorStream(true)
                .start();
        // Until it has spoken, the process may still be in the machine's own namespace.
        try (BufferedReader output = holder.inputReader(UTF_8)) {
            assertThat(output.readLine()).isEqualTo("made");
        }
    }

    private Path handle() {
        return Path.of("/proc", String.valueOf(holder.pid()), "ns/net");
    }

    /** What the kernel calls it. */
    Path id() throws IOException {
        return Files.readSymbolicLink(handle());
    }

    /** Starts a program inside. Unlike {@code ip netns exec}, this leaves cgroups and mounts in sight. */
    Run start(Map<String, String> environment, List<String> command) {
        return new Run(
                scratch,
                environment,
                Stream.concat(Stream.of("nsenter", "--net=" + handle()), command.stream())
                        .toList());
    }

    private void shell(String script) {
        start(Map.of(), List.of("sh", "-ec", script)).end().ok();
    }

    void becomeSwitch() {
        shell("ip link add switch up type bridge");
    }

    /** Cables another namespace to this one's bridge. */
    void connect(Namespace machine, String port, String address) {
        shell("ip link add " + port + " up master switch type veth peer name eth0 netns " + machine.holder.pid());
        machine.shell("ip link set lo up; ip address add " + address + "/24 dev eth0; ip link set eth0 up");
    }

    /** Drops all that comes and goes, without a word to either side. */
    void cut() {
        shell("""
                nft add table inet cut
                nft 'add chain inet cut in { type filter hook input priority 0; }; add rule inet cut in iifname eth0 drop'
                nft 'add chain inet cut out { type filter hook output priority 0; }; add rule inet cut out oifname eth0 drop'
                """);
    }

    void mend() {
        shell("nft delete table inet cut");
    }

    @Override
    public void close() {
        holder.destroyForcibly().onExit().join();
    }
}
