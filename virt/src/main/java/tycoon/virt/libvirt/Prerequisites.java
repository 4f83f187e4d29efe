package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.virt.Finding;

/** Checks what a machine needs to run containers, by looking at files: it needs no root and loads no library. */
final class Prerequisites {
    private static final String LXC_DRIVER = "libvirt/connection-driver/libvirt_driver_lxc.so";

    private record Need(String program, String debianPackage) {}

    private static final List<Need> PROGRAMS = List.of(
            new Need("libvirtd", "libvirt-daemon"),
            new Need("sshd", "openssh-server"),
            new Need("ssh-keygen", "openssh-client"),
            new Need("socat", "socat"),
            new Need("mkfs.ext4", "e2fsprogs"),
            new Need("resize2fs", "e2fsprogs"),
            new Need("e2fsck", "e2fsprogs"),
            new Need("mount", "mount"),
            new Need("tar", "tar"),
            new Need("nsenter", "util-linux"),
            new Need("unshare", "util-linux"),
            new Need("pivot_root", "util-linux"));

    private static final String FOR_NETWORK = " (for VMs' network)";
    private static final List<Need> NETWORK_PROGRAMS =
            List.of(new Need("slirp4netns", "slirp4netns"), new Need("nft", "nftables"), new Need("ip", "iproute2"));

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
            return List.of(lacking(
                    "kernel", "cannot read " + e.getMessage(), "run hosts on Linux, with /proc and /sys mounted"));
        }
    }

    static boolean isRoot() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
                .anyMatch(line -> line.matches("Uid:\\s+\\d+\\s+0\\s.*"));
    }

    List<Finding> check() throws IOException {
        List<Finding> findings = new ArrayList<>();
        findings.add(
                privileged
                        ? fine("root", "running as root")
                        : lacking("root", "a host needs root to run VMs; a client does not", "run it with sudo"));
        for (Need need : PROGRAMS) {
            findings.add(installed(need.program(), Command.find(root, need.program()), need.debianPackage()));
        }
        findings.add(installed("libvirt LXC driver", lxcDriver(root), "libvirt-daemon-driver-lxc"));
        findings.add(
                Files.isSymbolicLink(root.resolve("bin"))
                        ? fine("merged /usr", "/bin leads into /usr")
                        : lacking("merged /usr", "VMs see only /usr, and /bin is outside it", install("usrmerge")));
        findings.add(cgroups());
        findings.add(userNamespaces());
        findings.add(
                Files.exists(root.resolve("dev/loop-control"))
                        ? fine("loop devices", "available")
                        : lacking("loop devices", "there is no /dev/loop-control", "sudo modprobe loop"));
        for (Need need : NETWORK_PROGRAMS) {
            findings.add(
                    installed(need.program() + FOR_NETWORK, Command.find(root, need.program()), need.debianPackage()));
        }
        findings.add(
                Files.exists(root.resolve("dev/net/tun"))
                        ? fine("tap devices" + FOR_NETWORK, "available")
                        : lacking("tap devices" + FOR_NETWORK, "there is no /dev/net/tun", "sudo modprobe tun"));
        return findings;
    }

    /** Whether a host that gives its VMs no network can do without it. */
    static boolean isForNetwork(Finding finding) {
        return finding.subject().endsWith(FOR_NETWORK);
    }

    /** Libraries live in /usr/lib, in a directory there for each architecture, or in /usr/lib64. */
    static Optional<Path> lxcDriver(Path root) throws IOException {
        Path lib = root.resolve("usr/lib");
        return Stream.concat(Stream.of(lib, root.resolve("usr/lib64")), HostFiles.list(lib).stream())
                .map(directory -> directory.resolve(LXC_DRIVER))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private Finding cgroups() throws IOException {
        Cgroups cgroups = Cgroups.detect(mounts);
        List<String> missing = cgroups.missingControllers();
        return missing.isEmpty()
                ? fine("cgroups", cgroups.layout())
                : lacking(
                        "cgroups",
                        "these controllers are missing: " + String.join(", ", missing),
                        "mount them under /sys/fs/cgroup, and take any cgroup_disable= off the kernel's command line");
    }

    private Finding userNamespaces() throws IOException {
        Path limit = root.resolve("proc/sys/user/max_user_namespaces");
        // Files.readString would begin with one byte, and a sysctl gives nothing to a second read.
        return Files.exists(limit) && !Files.readAllLines(limit).equals(List.of("0"))
                ? fine("user namespaces", "available")
                : lacking("user namespaces", "turned off", "sudo sysctl user.max_user_namespaces=16384");
    }

    private static Finding installed(String subject, Optional<Path> place, String debianPackage) {
        return place.map(path -> fine(subject, path.toString()))
                .orElseGet(() -> lacking(subject, "not installed", install(debianPackage)));
    }

    private static String install(String debianPackage) {
        return "sudo apt-get install --no-install-recommends " + debianPackage;
    }

    private static Finding fine(String subject, String detail) {
        return new Finding(subject, detail, Optional.empty());
    }

    private static Finding lacking(String subject, String detail, String remedy) {
        return new Finding(subject, detail, Optional.of(remedy));
    }
}
