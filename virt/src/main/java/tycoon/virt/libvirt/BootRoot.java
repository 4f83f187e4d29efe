package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.virt.VmReading;
import tycoon.virt.VmSpec;

/**
 * The root that libvirt boots: init, the ssh server's settings and keys, and the host's {@code /usr}. It is made anew
 * for each boot and belongs to the host, so neither libvirt nor init's first steps meet anything of the tenant's. Init
 * then turns to the tenant's root, where this one stays in view as {@code /.tycoon}.
 */
record BootRoot(Path path) {
    private static final Path HOST_ETC = Path.of("/etc");

    /** The parts of the host's /etc that programs in /usr cannot do without. None holds a secret. */
    private static final Pattern SHARED_DIRECTORIES = Pattern.compile("alternatives|fonts|java-[0-9]+-openjdk");

    private static final String CERTIFICATES = "ssl/certs";
    private static final List<String> COPIED_FILES =
            List.of("ld.so.cache", "localtime", "os-release", "protocols", "services");

    /** A directory of the host's, and where the VM finds it. */
    record Binding(Path source, String target, boolean readOnly) {}

    /** The one directory here that the tenant can write; see {@link Door}. */
    Path door() {
        return path.resolve("door");
    }

    MemInfo memInfo() {
        return new MemInfo(path.resolve("meminfo"));
    }

    Path resolvConf() {
        return path.resolve("etc/resolv.conf");
    }

    /** Lays the root out and returns what libvirt is to mount for it. */
    List<Binding> create(VmSpec spec, Disk disk, IdRange ids) throws IOException {
        HostFiles.directory(path, 0755);
        for (String name : List.of(".oldroot", "dev", "etc", "etc/ssl", "proc", "ssh", "sys", "tenant", "usr")) {
            HostFiles.directory(path.resolve(name), 0755);
        }
        linkIntoUsr(path);
        HostFiles.own(HostFiles.directory(door(), 0700), ids.first(), ids.first());
        HostFiles.write(path.resolve("init"), HostFiles.resource("init.sh"), 0755);
        HostFiles.write(memInfo().file(), "", 0644);
        memInfo()
                .show(
                        spec.memory().mostBytes(),
                        new VmReading.Memory(0, 0, spec.memory().initialBytes(), false));
        writeSsh(spec, disk, ids);
        writeEtc(spec.hostname());
        if (disk.hasOwnPrograms()) {
            new Lobby(path).furnish();
        }

        List<Binding> bindings = new ArrayList<>();
        bindings.add(new Binding(path, "/", false));
        bindings.add(new Binding(disk.root(), "/tenant", false));
        bindings.add(new Binding(Path.of("/usr"), "/usr", true));
        for (String name : sharedDirectories()) {
            HostFiles.directory(path.resolve("etc").resolve(name), 0755);
            bindings.add(new Binding(HOST_ETC.resolve(name), "/etc/" + name, true));
        }
        return bindings;
    }

    /** Lets this init, and no later one, go on to the tenant's root. */
    void admit(ProcessId init) throws IOException {
        HostFiles.write(path.resolve("admitted"), init.startTicks() + "\n", 0644);
    }

    private void writeSsh(VmSpec spec, Disk disk, IdRange ids) throws IOException {
        Path ssh = path.resolve("ssh");
        HostFiles.write(ssh.resolve("sshd_config"), HostFiles.resource("sshd_config"), 0644);
        String keys = spec.loginKeys().stream().map(key -> key.strip() + "\n").collect(Collectors.joining());
        HostFiles.write(ssh.resolve("authorized_keys"), keys, 0644);
        HostFiles.own(HostFiles.write(ssh.resolve("host_key"), disk.privateHostKey(), 0640), 0, ids.first());
    }

    private void writeEtc(String hostname) throws IOException {
        Path etc = path.resolve("etc");
        HostFiles.write(etc.resolve("hostname"), hostname + "\n", 0644);
        HostFiles.write(etc.resolve("hosts"), HostFiles.resource("etc/hosts").replace("${hostname}", hostname), 0644);
        for (String name : COPIED_FILES) {
            if (Files.isRegularFile(HOST_ETC.resolve(name))) {
                Files.setAttribute(Files.copy(HOST_ETC.resolve(name), etc.resolve(name)), "unix:mode", 0644);
            }
        }
    }

    /** The names that this root offers in its {@code etc}. */
    static List<String> etcEntries() throws IOException {
        return Stream.of(List.of("hostname", "hosts"), COPIED_FILES, sharedDirectories())
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> sharedDirectories() throws IOException {
        Stream<String> names = HostFiles.list(HOST_ETC).stream()
                .map(entry -> entry.getFileName().toString())
                .filter(SHARED_DIRECTORIES.asMatchPredicate());
        return Stream.concat(names, Stream.of(CERTIFICATES))
                .filter(name -> Files.isDirectory(HOST_ETC.resolve(name)))
                .toList();
    }

    static void linkIntoUsr(Path root) throws IOException {
        for (String name : List.of("bin", "sbin", "lib", "lib32", "lib64", "libx32")) {
            if (Files.isDirectory(Path.of("/usr", name))) {
                Files.createSymbolicLink(root.resolve(name), Path.of("usr", name));
            }
        }
    }
}
