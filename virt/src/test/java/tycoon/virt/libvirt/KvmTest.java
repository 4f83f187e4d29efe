package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KvmTest {
    @ParameterizedTest
    @CsvSource({"660, 36, 36", "666, 0, 1000", "666, 36, 1000", "600, 0,", "600, 36,", "660, 0,", "644, 36,"})
    void qemuGetsAGroupThatOpensTheDeviceButNeverRoots(String mode, int owners, Integer group) {
        assertThat(Kvm.groupFor(1000, Integer.parseInt(mode, 8), owners))
                .isEqualTo(group == null ? OptionalInt.empty() : OptionalInt.of(group));
    }

    @Test
    void anOperatorIsToldWhyGuestsAreEmulated(@TempDir Path root) throws IOException {
        Kvm kvm = Kvm.under(root);
        assertThat(kvm.describe()).startsWith("none");

        Files.createDirectory(root.resolve("dev"));
        Files.setPosixFilePermissions(Files.createFile(kvm.device()), PosixFilePermissions.fromString("rw-------"));
        assertThat(kvm.describe()).contains("emulated", "mode 660");

        Files.setPosixFilePermissions(kvm.device(), PosixFilePermissions.fromString("rw-rw-rw-"));
        assertThat(kvm.describe()).isEqualTo("available");
    }
}
