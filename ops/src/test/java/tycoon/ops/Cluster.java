package tycoon.ops;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Machines on a network of their own, each a {@link Namespace}. The one called {@code desk} is the administrator's. */
final class Cluster implements AutoCloseable {
    private static final String DESK = "desk";

    private final ScratchDirectory scratch = ScratchDirectory.in(Path.of("/var/tmp"), "tycoon cluster's ");
    private final List<Namespace> namespaces = new ArrayList<>();
    private final Set<Path> namespaceIds = new HashSet<>();
    private final Map<String, Namespace> machines = new HashMap<>();
    private final Map<String, String> addresses = new HashMap<>();
    private final Map<String, Run> services = new LinkedHashMap<>();

    /** Makes the desk and some other machines. */
    void wire(String... names) throws IOException {
        Namespace hub = namespace();
        hub.becomeSwitch();
        for (String name : Stream.concat(Stream.of(DESK), Stream.of(names)).toList()) {
            machines.put(name, namespace());
            addresses.put(name, "10.77.0." + machines.size());
            hub.connect(machine(name), name, address(name));
        }
    }

    private Namespace namespace() throws IOException {
        Namespace made = new Namespace(scratch.path());
        namespaces.add(made);
        namespaceIds.add(made.id());
        return made;
    }

    Namespace machine(String name) {
        return requireNonNull(machines.get(name));
    }

    String address(String name) {
        return requireNonNull(addresses.get(name));
    }

    Path directory(String name) {
        return scratch.path().resolve(name);
    }

    private Run begin(String machine, String line, Object... more) {
        List<String> command = new ArrayList<>(List.of(User.LAUNCHER.toString()));
        command.addAll(List.of(line.split(" ")));
        Stream.of(more).map(Object::toString).forEach(command::add);
        return machine(machine).start(Map.of("TYCOON_HOME", directory(DESK).toString()), command);
    }

    /** Runs a command at the desk. */
    Run.Result tycoon(String line, Object... more) {
        return begin(DESK, line, more).end();
    }

    /** Starts {@code tycoon serve} on a machine, and does not wait for it. */
    void serve(String name, String line) {
        services.put(name, begin(name, "serve " + line + " --dir", directory(name)));
    }

    /** What a service printed by the time that it was ready. */
    String ready(String name) {
        Run run = requireNonNull(services.get(name));
        await().atMost(Run.PATIENCE).until(() -> run.soFar().contains("is listening") || !run.process.isAlive());
        assertThat(run.soFar()).contains("is listening");
        return run.soFar();
    }

    void stop(String name) {
        Run run = requireNonNull(services.get(name));
        run.process.destroy();
        run.end();
    }

    void kill(String name) {
        requireNonNull(services.get(name)).process.destroyForcibly().onExit().join();
    }

    /** Takes everything down, whatever state it is in, and checks that nothing is left. */
    @Override
    public void close() throws IOException {
        Traces traces;
        try {
            services.keySet().forEach(this::kill);
            traces = Traces.of(scratch.path());
            services.keySet().stream()
                    .filter(name -> Files.exists(new HostVms(directory(name)).directory()))
                    .map(name -> begin(name, "down --dir", directory(name)))
                    .toList()
                    .stream()
                    .map(Run::end)
                    .toList()
                    .forEach(Run.Result::ok);
        } finally {
            namespaces.forEach(Namespace::close);
        }
        await().untilAsserted(() -> {
            assertThat(traces.find()).isEmpty();
            assertThat(ProcessHandle.allProcesses().filter(this::isInside)).isEmpty();
        });
        scratch.close();
    }

    private boolean isInside(ProcessHandle process) {
        try {
            // The kernel gives the number of a namespace that has gone to the next one made, perhaps by another test.
            return namespaceIds.contains(Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/ns/net")))
                    && Run.read(Path.of("/proc/" + process.pid() + "/net/fib_trie"))
                            .contains("10.77.0.");
        } catch (IOException | UncheckedIOException gone) {
            return false;
        }
    }
}
