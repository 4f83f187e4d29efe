package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.virt.Isolation;

/** A libvirtd for one host alone, in its own session and mount namespace, with all its files in the run directory. */
final class PrivateDaemon implements Daemon {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);

    private final Host host;
    private final Cgroups cgroups;
    private final Set<Isolation> kinds;
    private final Path home;

    PrivateDaemon(Host host, Cgroups cgroups, Set<Isolation> kinds) {
        this.kinds = kinds;
        this.host = host;
        this.cgroups = cgroups;
        this.home = host.run().resolve("libvirt");
    }

    /** What this daemon sees in the place of {@link SystemDaemon#RUN}. */
    static Path run(Host host) {
        return host.run().resolve("libvirt/run");
    }

    static Path logs(Host host) {
        return host.run().resolve("libvirt/var/log/libvirt");
    }

    boolean wasStarted() {
        return Files.isDirectory(home);
    }

    @Override
    public Path stateDirectory() {
        return run(host);
    }

    @Override
    public String uri(Isolation driver) {
        return driver + "+unix:///system?socket=" + run(host).resolve("libvirt-sock");
    }

    @Override
    public String remedy() {
        return "see " + log();
    }

    @Override
    public synchronized void revive() throws IOException {
        Optional<ProcessId> running = process().filter(ProcessId::isAlive);
        if (running.isPresent()
                && kinds.stream().map(this::driver).allMatch(Files::exists)
                && awaitAnswer(running.get())) {
            return;
        }
        stop();
        Optional<ProcessId> started = launch();
        if (started.isEmpty() || !awaitAnswer(started.get())) {
            stop();
            List<String> said =
                    new String(Files.readAllBytes(log()), UTF_8).lines().toList();
            throw new IOException("libvirtd did not start: "
                    + String.join("; ", said.subList(Math.max(0, said.size() - 3), said.size())));
        }
    }

    /** Its state is always on file and its domains run without it, so it needs no warning. */
    synchronized void stop() throws IOException {
        Optional<ProcessId> process = process();
        if (process.isPresent()) {
            process.get().kill();
        }
    }

    private boolean awaitAnswer(ProcessId process) throws IOException {
        return Poll.until(
                        START_TIMEOUT,
                        () -> !process.isAlive()
                                || kinds.stream().map(this::uri).allMatch(Libvirt::answers))
                && process.isAlive();
    }

    private Optional<ProcessId> launch() throws IOException {
        HostFiles.directory(home, 0700);
        HostFiles.directory(home.resolve("etc"), 0700);
        HostFiles.write(home.resolve("etc/libvirtd.conf"), HostFiles.resource("libvirtd.conf"), 0600);
        Path script = HostFiles.write(home.resolve("libvirtd.sh"), HostFiles.resource("libvirtd.sh"), 0700);
        HostFiles.write(home.resolve("etc/qemu.conf"), HostFiles.resource("qemu.conf"), 0600);
        // libvirtd loads every driver that it finds, and dies if one of them cannot start. One that has VMs stays.
        HostFiles.directory(home.resolve("drivers"), 0700);
        for (Isolation kind : kinds) {
            Files.deleteIfExists(driver(kind));
            Files.createSymbolicLink(
                    driver(kind),
                    Prerequisites.driver(Path.of("/"), kind)
                            .orElseThrow(
                                    () -> new IOException("libvirt's " + kind.name() + " driver is not installed")));
        }
        List<Object> words =
                new ArrayList<>(List.of("unshare", "--mount", "--propagation", "slave", "sh", script, host.run()));
        words.addAll(cgroups.mountsToHide());
        Process process = Command.prepare("setsid", words.toArray())
                .redirectOutput(log().toFile())
                .start();
        return ProcessId.of(process.pid());
    }

    private Optional<ProcessId> process() throws IOException {
        return ProcessId.recordedIn(home);
    }

    private Path driver(Isolation kind) {
        return home.resolve("drivers/libvirt_driver_" + kind + ".so");
    }

    private Path log() {
        return home.resolve("libvirtd.log");
    }
}
