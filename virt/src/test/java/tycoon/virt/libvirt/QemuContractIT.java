package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.virt.Isolation;

final class QemuContractIT extends HypervisorContract {
    @Override
    Isolation kind() {
        return Isolation.QEMU;
    }

    @Override
    Optional<Path> image() {
        Path checkout = Path.of(System.getProperty("tycoon.checkout"));
        Path image = checkout.resolve("virt/target/small.qcow2");
        if (Files.notExists(image)) {
            assertThatCode(() -> Command.run("bash", checkout.resolve("ops/images/small"), image))
                    .doesNotThrowAnyException();
        }
        return Optional.of(image);
    }

    @Test
    void aGuestThatIgnoresItsBalloonIsCountedAsUsingAllThatItHolds() throws Exception {
        assertThat(ssh(ONE, "uname -r")).isNotEqualTo(System.getProperty("os.version"));
        hypervisor.setMemoryLimit(ONE, 700 * MIB);
        read(ONE);
        ssh(ONE, "rmmod virtio_balloon && dd if=/dev/zero of=/run/held bs=1M count=350 && rm /run/held");

        Rig.patiently()
                .until(() -> hypervisor.setMemoryLimit(ONE, least()) > 400 * MIB
                        && read(ONE).memory().usedBytes() > 400 * MIB);

        assertThat(hypervisor.killLargest(ONE)).isEmpty();
        hypervisor.stop(ONE);
    }
}
