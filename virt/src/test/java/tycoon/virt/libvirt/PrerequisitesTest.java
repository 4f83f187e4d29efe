package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.virt.Finding;
import tycoon.virt.Isolation;

final class PrerequisitesTest {
    private static final String INSTALL = "sudo apt-get install --no-install-recommends ";

    private final Path root;

    PrerequisitesTest(@TempDir Path root) {
        this.root = root;
    }

    @Test
    void tellsABareMachineWhatToInstall() throws IOException {
        assertThat(new Prerequisites(root, List.of(), false).check())
                .filteredOn(finding -> !finding.subject().equals("KVM"))
                .allMatch(finding -> finding.remedy().isPresent())
                .extracting(Finding::subject, finding -> finding.remedy().orElseThrow())
                .contains(
                        tuple("root", "run it with sudo"),
                        tuple("libvirtd", INSTALL + "libvirt-daemon"),
                        tuple("libvirt LXC driver", INSTALL + "libvirt-daemon-driver-lxc"),
                        tuple("sshd", INSTALL + "openssh-server"),
                        tuple("socat", INSTALL + "socat"),
                        tuple("qemu-img", INSTALL + "qemu-utils"),
                        tuple("slirp4netns", INSTALL + "slirp4netns"),
                        tuple("mkfs.ext4", INSTALL + "e2fsprogs"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"usr/lib", "usr/lib64", "usr/lib/aarch64-linux-gnu"})
    void findsTheDriverWhereverLibrariesAreKept(String libraries) throws IOException {
        Path drivers = Files.createDirectories(root.resolve(libraries).resolve("libvirt/connection-driver"));
        Path driver = Files.createFile(drivers.resolve("libvirt_driver_lxc.so"));

        assertThat(Prerequisites.driver(root, Isolation.LXC)).contains(driver);
    }

    @ParameterizedTest
    @CsvSource({"0, turned off", "1024, available"})
    void seesWhetherUserNamespacesAreOn(String limit, String detail) throws IOException {
        Files.writeString(
                Files.createDirectories(root.resolve("proc/sys/user")).resolve("max_user_namespaces"), limit + "\n");

        assertThat(new Prerequisites(root, List.of(), true).check())
                .extracting(Finding::subject, Finding::detail)
                .contains(tuple("user namespaces", detail));
    }

    @ParameterizedTest
    @CsvSource({"7010.0, true", "9000.0, false", "11003.0, false"})
    void asksForANewerLibvirt(String release, boolean tooOld) throws IOException {
        Path libraries = Files.createDirectories(root.resolve("usr/lib"));
        Files.createSymbolicLink(
                libraries.resolve("libvirt.so.0"), Files.createFile(libraries.resolve("libvirt.so.0." + release)));

        assertThat(new Prerequisites(root, List.of(), true).check())
                .filteredOn(finding -> finding.subject().equals("libvirt library"))
                .singleElement()
                .matches(finding -> finding.remedy().isPresent() == tooOld);
    }

    @ParameterizedTest
    @CsvSource({"rwxr-x---, true, 1", "rwxr-x--x, true, 0", "rwxr-x---, false, 0"})
    void asksForAWayThroughTheSystemLibvirtsDirectory(String mode, boolean listening, int remedies) throws IOException {
        Path domains = Files.createDirectories(root.resolve("var/lib/libvirt/qemu"));
        Files.setPosixFilePermissions(domains, PosixFilePermissions.fromString(mode));
        if (listening) {
            Files.createFile(
                    Files.createDirectories(root.resolve("run/libvirt")).resolve("libvirt-sock"));
        }

        assertThat(new Prerequisites(root, List.of(), true).check())
                .filteredOn(finding -> finding.remedy().equals(Optional.of("sudo chmod o+x " + domains)))
                .hasSize(remedies);
    }
}
