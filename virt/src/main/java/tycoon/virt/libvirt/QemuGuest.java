package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * A machine that boots a cloud image. Its QEMU runs as the first id of the VM's range, and writes only a qcow2 overlay
 * inside the VM's {@link Disk}, whose ballast so limits it as it does a container.
 */
record QemuGuest(Host host, Partition partition, VmId vm, Libvirt libvirt) implements Guest {
    static final String MAC = "52:54:00:00:00:01";

    private static final Logger LOG = LoggerFactory.getLogger(QemuGuest.class);

    private static final Duration TO_SHUT_DOWN = Duration.ofSeconds(30);
    private static final int MAX_CPUS = 64;
    private static final int LAST_WORDS = 300;

    /** Made before anything else of a machine's, so that it tells which kind a VM is. */
    static Path home(Host host, VmId vm) {
        return host.run(vm).resolve("machine");
    }

    @Override
    public Isolation kind() {
        return Isolation.QEMU;
    }

    @Override
    public Started start(VmSpec spec, Disk disk, IdRange ids, HostLimits limits) throws IOException {
        Path home = HostFiles.directory(home(), 0711);
        // QEMU may run in the group of /dev/kvm, so its way in is by its user, to files that are all its own.
        HostFiles.directory(host.run(vm), 0711);
        HostFiles.directory(disk.mountPoint(), 0711);
        HostFiles.directory(disk.root(), 0700);
        HostFiles.own(HostFiles.directory(home.resolve("door"), 0700), ids.first(), ids.first());
        Path base = HostFiles.write(home.resolve("base.qcow2"), "", 0444);
        Command.run("mount", "--bind", "-o", "ro", new Bases(host).of(vm), base);
        // The guest can write to its console without end.
        Command.run(
                "mount",
                "-t",
                "tmpfs",
                "-o",
                "mode=700,size=256k,nosuid,nodev,uid=" + ids.first(),
                "tycoon",
                HostFiles.directory(home.resolve("console"), 0700));
        Path seed = new Seed(home).write(spec, disk, limits.network());
        HostFiles.own(seed, ids.first(), ids.first());

        String tap = "tycoon" + ids.index();
        libvirt.create(
                xml(
                        spec,
                        ids,
                        limits,
                        Map.of(
                                "overlay",
                                disk.overlay(),
                                "base",
                                base,
                                "seed",
                                seed,
                                "console",
                                console(),
                                "tap",
                                tap)),
                true);
        ProcessId qemu = process(libvirt.stateDirectory()).orElseThrow(() -> new IOException("QEMU ended at once"));
        String group = partition.confine(spec, qemu, limits);
        plugIn(tap, ids, qemu);
        libvirt.setSuspended(host.domain(vm), false);
        return new Started(qemu, group);
    }

    private String xml(VmSpec spec, IdRange ids, HostLimits limits, Map<String, Object> devices) throws IOException {
        OptionalInt kvm = Kvm.under(Path.of("/")).groupFor(ids.first());
        Map<String, Object> values = new HashMap<>(devices);
        values.putAll(Map.of(
                "type",
                kvm.isPresent() ? "kvm" : "qemu",
                "name",
                host.domain(vm),
                "partition",
                host.partition(),
                "weight",
                DomainXml.BOOT_WEIGHT,
                "cpus",
                Math.min(MAX_CPUS, limits.cpus().size()),
                "mostBytes",
                Balloon.guestBytes(spec.memory().mostBytes()),
                "initialBytes",
                Balloon.guestBytes(spec.memory().initialBytes()),
                "mac",
                MAC,
                "user",
                ids.first(),
                "group",
                kvm.orElse(ids.first())));
        // Translated code would otherwise take up to a gibibyte.
        values.put("emulation", kvm.isPresent() ? "" : "<tcg><tb-cache unit=\"MiB\">48</tb-cache></tcg>");
        return HostFiles.fill("qemu.xml", values);
    }

    /** The guest is still paused, so it never sees the machine's own network. */
    private void plugIn(String tap, IdRange ids, ProcessId qemu) throws IOException {
        Path script = HostFiles.write(home().resolve("switch.sh"), HostFiles.resource("switch.sh"), 0600);
        List<Object> words = new ArrayList<>(List.of("sh", script, home(), tap, ids.first()));
        words.addAll(partition.cgroups().groupsToCharge(qemu));
        Path log = home().resolve("switch.log");
        Process process = Command.prepare("setsid", words.toArray())
                .redirectOutput(log.toFile())
                .start();
        Poll.until(
                Duration.ofSeconds(30),
                () -> !process.isAlive() || ProcessId.recordedIn(home()).isPresent());
        if (ProcessId.recordedIn(home()).isEmpty()) {
            process.destroyForcibly();
            throw new IOException("its network device could not be set up: " + HostFiles.tail(log, LAST_WORDS));
        }
    }

    @Override
    public void connect(Network network, NetworkPolicy policy, ProcessId init, IdRange ids) throws IOException {
        network.apply(
                policy,
                ProcessId.recordedIn(home()).orElseThrow(() -> new IOException("its switch is gone")),
                ids,
                Network.End.BRIDGED);
    }

    @Override
    public Door door() {
        return new Door(home().resolve("door"), host.run(vm));
    }

    @Override
    public String lastWords() throws IOException {
        return HostFiles.tail(console(), LAST_WORDS);
    }

    @Override
    public GuestMemory memory(Boot boot, Executor chores) {
        return new Balloon(new QemuMonitor(libvirt, host.domain(vm)), boot.mostMemoryBytes(), chores, System::nanoTime);
    }

    /** Presses the power button. A guest that pays no heed loses what it has not written, as in a power cut. */
    void shutDown(ProcessId init) throws IOException {
        try {
            libvirt.shutDown(host.domain(vm));
        } catch (IOException e) {
            LOG.warn("Cannot ask {} to shut down: {}", vm, e.getMessage());
            return;
        }
        Poll.until(TO_SHUT_DOWN, () -> !init.isAlive());
    }

    @Override
    public void clear() throws IOException {
        for (Path state : List.of(SystemDaemon.RUN, PrivateDaemon.run(host))) {
            Optional<ProcessId> stray = process(state);
            if (stray.isPresent()) {
                stray.get().kill();
            }
        }
        for (Path logs : List.of(SystemDaemon.LOGS, PrivateDaemon.logs(host))) {
            Files.deleteIfExists(logs.resolve("qemu").resolve(host.domain(vm) + ".log"));
        }
    }

    /** The process that libvirt has on file, if it is still this domain's QEMU. */
    private Optional<ProcessId> process(Path state) throws IOException {
        try {
            long pid = Long.parseLong(Files.readString(state.resolve("qemu").resolve(host.domain(vm) + ".pid"))
                    .strip());
            Optional<ProcessId> process = ProcessId.of(pid);
            String command =
                    Files.readString(Path.of("/proc", Long.toString(pid), "cmdline"), StandardCharsets.ISO_8859_1);
            return process.filter(found -> command.contains("guest=" + host.domain(vm) + ","));
        } catch (NoSuchFileException | NumberFormatException gone) {
            return Optional.empty();
        }
    }

    private Path console() {
        return home().resolve("console/log");
    }

    private Path home() {
        return home(host, vm);
    }
}
