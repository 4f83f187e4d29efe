package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Function;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A network namespace of a test's own, joined to nothing. Closing it ends all that was started in it. */
final class Namespace implements AutoCloseable {
    private static final Path THIS_THREAD = Path.of("/proc/thread-self/ns/net");

    private final List<Process> processes = new ArrayList<>();
    private final long pid;

    Namespace() throws IOException {
        Process holder = Command.prepare("unshare", "--net", "sh", "-c", "ip link set lo up && echo && exec sleep 600")
                .start();
        processes.add(holder);
        assertThat(holder.getInputStream().read()).isEqualTo('\n');
        pid = holder.pid();
    }

    long pid() {
        return pid;
    }

    /** Runs a script, which must succeed, and returns what it printed. */
    String run(String script) throws IOException, InterruptedException {
        Process process = Command.prepare("nsenter", "--net=" + path(), "sh", "-ec", script)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** Starts socat, and returns once it listens. */
    void serve(String address, String answer) throws IOException {
        Path log = Files.createTempFile("socat", ".log");
        try {
            processes.add(Command.prepare(
                            "nsenter",
                            "--net=" + path(),
                            "timeout",
                            "600",
                            "socat",
                            "-d",
                            "-d",
                            "-t5",
                            address + ",fork",
                            answer)
                    .redirectOutput(log.toFile())
                    .start());
            assertThat(Poll.until(
                            Duration.ofSeconds(30),
                            () -> Files.readString(log).matches("(?s).*(listening|receiving) on.*")))
                    .as(address)
                    .isTrue();
        } finally {
            Files.delete(log);
        }
    }

    /** Makes this "the machine" for the calling thread, and the processes that it starts, until the result is closed. */
    Closeable enter() throws IOException {
        int before = open(THIS_THREAD);
        moveTo(open(path()));
        assertThat(Files.readSymbolicLink(THIS_THREAD)).isEqualTo(Files.readSymbolicLink(path()));
        return () -> moveTo(before);
    }

    @Override
    public void close() {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
    }

    private Path path() {
        return Path.of("/proc", Long.toString(pid), "ns/net");
    }

    private static int open(Path namespace) {
        return call("open", namespace.toString(), 0);
    }

    private static void moveTo(int namespace) {
        call("setns", namespace, 0);
        call("close", namespace);
    }

    private static int call(String function, Object... arguments) {
        int result = Function.getFunction("c", function).invokeInt(arguments);
        assertThat(result).as(function).isNotNegative();
        return result;
    }
}
