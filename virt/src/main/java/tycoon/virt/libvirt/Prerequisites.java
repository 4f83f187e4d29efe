package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tycoon.virt.Finding;
import tycoon.virt.Finding.Purpose;
import tycoon.virt.Isolation;

/** Checks what a machine needs to run VMs, by looking at files: it needs no root and loads no library. */
final class Prerequisites {
    private static final int LEAST_LIBVIRT = 8;
    private static final Pattern LIBRARY = Pattern.compile("libvirt\\.so\\.0\\.([0-9]{1,3})[0-9]{3}\\.[0-9]+");

    private record Need(Purpose purpose, String debianPackage, List<String> programs) {
        Need(Purpose purpose, String debianPackage, String... programs) {
            this(purpose, debianPackage, List.of(programs));
        }
    }

    private static final List<Need> PROGRAMS = List.of(
            new Need(Purpose.ANY, "libvirt-daemon", "libvirtd"),
            new Need(Purpose.ANY, "openssh-client", "ssh-keygen"),
            new Need(Purpose.ANY, "socat", "socat"),
            new Need(Purpose.ANY, "e2fsprogs", "mkfs.ext4", "resize2fs", "e2fsck", "filefrag"),
            new Need(Purpose.ANY, "mount", "mount"),
            new Need(Purpose.ANY, "util-linux", "nsenter", "unshare", "setsid"),
            new Need(Purpose.LXC, "openssh-server", "sshd"),
            new Need(Purpose.LXC, "tar", "tar"),
            new Need(Purpose.LXC, "util-linux", "pivot_root"),
            new Need(Purpose.NETWORK, "slirp4netns", "slirp4netns"),
            new Need(Purpose.NETWORK, "nftables", "nft"),
            new Need(Purpose.NETWORK, "iproute2", "ip"),
            new Need(Purpose.QEMU, "qemu-system-x86", "qemu-system-x86_64"),
            new Need(Purpose.QEMU, "qemu-utils", "qemu-img"),
            new Need(Purpose.QEMU, "genisoimage", "genisoimage"),
            new Need(Purpose.QEMU, "iproute2", "ip"),
            new Need(Purpose.QEMU, "util-linux", "setpriv"));

    private final Path root;
    private final List<Mount> mounts;
    private final boolean privileged;

    Prerequisites(Path root, List<Mount> mounts, boolean privileged) {
        this.root = root;
        this.mounts = mounts;
        this.privileged = privileged;
    }

    static List<Finding> ofThisMachine() {
        try {
            return new Prerequisites(Path.of("/"), Mount.table(), isRoot()).check();
        } catch (IOException e) {
            return List.of(finding(
                    Purpose.ANY,
                    "kernel",
                    "cannot read " + e.getMessage(),
                    false,
                    "run hosts on Linux, with /proc and /sys mounted"));
        }
    }

    static boolean isRoot() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
                .anyMatch(line -> line.matches("Uid:\\s+\\d+\\s+0\\s.*"));
    }

    List<Finding> check() throws IOException {
        List<Finding> findings = new ArrayList<>();
        findings.add(finding(
                Purpose.ANY,
                "root",
                privileged ? "running as root" : "a host needs root to run VMs; a client does not",
                privileged,
                "run it with sudo"));
        PROGRAMS.forEach(need -> need.programs()
                .forEach(program -> findings.add(
                        installed(need.purpose(), program, Command.find(root, program), need.debianPackage()))));
        findings.add(library());
        findings.add(cgroups());
        findings.add(device(Purpose.ANY, "loop devices", "loop-control", "loop"));
        findings.add(
                installed(Purpose.LXC, "libvirt LXC driver", driver(root, Isolation.LXC), "libvirt-daemon-driver-lxc"));
        boolean merged = Files.isSymbolicLink(root.resolve("bin"));
        findings.add(finding(
                Purpose.LXC,
                "merged /usr",
                merged ? "/bin leads into /usr" : "VMs see only /usr, and /bin is outside it",
                merged,
                install("usrmerge")));
        findings.add(userNamespaces());
        findings.add(device(Purpose.NETWORK, "tap devices", "net/tun", "tun"));
        findings.add(installed(
                Purpose.QEMU, "libvirt QEMU driver", driver(root, Isolation.QEMU), "libvirt-daemon-driver-qemu"));
        findings.add(device(Purpose.QEMU, "tap devices", "net/tun", "tun"));
        wayToDomains().ifPresent(findings::add);
        findings.add(new Finding("KVM", Purpose.QEMU, Kvm.under(root).describe(), Optional.empty()));
        findings.sort(Comparator.comparing(Finding::purpose));
        return findings;
    }

    static Optional<Path> driver(Path root, Isolation kind) throws IOException {
        return libraries(root)
                .map(directory -> directory.resolve("libvirt/connection-driver/libvirt_driver_" + kind + ".so"))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Libraries live in /usr/lib, in a directory there for each architecture, or in /usr/lib64. */
    private static Stream<Path> libraries(Path root) throws IOException {
        Path lib = root.resolve("usr/lib");
        return Stream.concat(Stream.of(lib, root.resolve("usr/lib64")), HostFiles.list(lib).stream());
    }

    /** The library's file is named for its release: 9.0 is libvirt.so.0.9000.0. */
    private Finding library() throws IOException {
        Optional<Path> link = libraries(root)
                .map(directory -> directory.resolve("libvirt.so.0"))
                .filter(Files::exists)
                .findFirst();
        if (link.isEmpty()) {
            return installed(Purpose.ANY, "libvirt library", link, "libvirt0");
        }
        Matcher name = LIBRARY.matcher(link.get().toRealPath().getFileName().toString());
        return name.matches()
                ? finding(
                        Purpose.ANY,
                        "libvirt library",
                        "release " + name.group(1),
                        Integer.parseInt(name.group(1)) >= LEAST_LIBVIRT,
                        "upgrade libvirt to " + LEAST_LIBVIRT + ".0 or later")
                : installed(Purpose.ANY, "libvirt library", link, "libvirt0");
    }

    private Finding cgroups() throws IOException {
        Cgroups cgroups = Cgroups.detect(mounts);
        List<String> missing = cgroups.missingControllers();
        return finding(
                Purpose.ANY,
                "cgroups",
                missing.isEmpty() ? cgroups.layout() : "these controllers are missing: " + String.join(", ", missing),
                missing.isEmpty(),
                "mount them under /sys/fs/cgroup, and take any cgroup_disable= off the kernel's command line");
    }

    /** The system's libvirtd keeps a directory for each QEMU under one that Debian closes to all but libvirt's own user. */
    private Optional<Finding> wayToDomains() throws IOException {
        Path domains = root.resolve("var/lib/libvirt/qemu");
        if (!Files.isDirectory(domains) || !SystemDaemon.mayServe(root, Cgroups.detect(mounts), Isolation.QEMU)) {
            return Optional.empty();
        }
        boolean open = Files.getPosixFilePermissions(domains).contains(PosixFilePermission.OTHERS_EXECUTE);
        return Optional.of(finding(
                Purpose.QEMU,
                "libvirt's directory",
                open ? "open to machines" : "closed to the users that machines run as",
                open,
                "sudo chmod o+x " + domains));
    }

    private Finding userNamespaces() throws IOException {
        Path limit = root.resolve("proc/sys/user/max_user_namespaces");
        // Files.readString would begin with one byte, and a sysctl gives nothing to a second read.
        boolean on = Files.exists(limit) && !Files.readAllLines(limit).equals(List.of("0"));
        return finding(
                Purpose.ANY,
                "user namespaces",
                on ? "available" : "turned off",
                on,
                "sudo sysctl user.max_user_namespaces=16384");
    }

    private Finding device(Purpose purpose, String subject, String name, String module) {
        boolean there = Files.exists(root.resolve("dev").resolve(name));
        return finding(
                purpose, subject, there ? "available" : "there is no /dev/" + name, there, "sudo modprobe " + module);
    }

    private static Finding installed(Purpose purpose, String subject, Optional<Path> place, String debianPackage) {
        return finding(
                purpose,
                subject,
                place.map(Path::toString).orElse("not installed"),
                place.isPresent(),
                install(debianPackage));
    }

    private static String install(String debianPackage) {
        return "sudo apt-get install --no-install-recommends " + debianPackage;
    }

    private static Finding finding(Purpose purpose, String subject, String detail, boolean fine, String remedy) {
        return new Finding(subject, purpose, detail, fine ? Optional.empty() : Optional.of(remedy));
    }
}
