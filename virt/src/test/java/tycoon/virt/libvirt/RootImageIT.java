package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static tycoon.virt.libvirt.Rig.MIB;
import static tycoon.virt.libvirt.Rig.ONE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.SshAccess;
import tycoon.virt.VmSpec;

/** VMs whose root is a copy of an image. */
@Timeout(180)
final class RootImageIT {
    private static final VmSpec.Allowance DISK = new VmSpec.Allowance(64 * MIB, 256 * MIB);

    private final Path scratch;
    private final Rig rig;

    RootImageIT(@TempDir Path scratch) throws IOException {
        assumeTrue(Command.find(Path.of("/"), "dpkg").isPresent(), "The image is made of this machine's dpkg");
        this.scratch = scratch;
        this.rig = new Rig(scratch);
    }

    @AfterEach
    void shutDown() {
        rig.close();
    }

    @Test
    void installsAPackageInItsOwnCopy() throws Exception {
        buildImage("true");
        boot("image");
        SshAccess vm = rig.hypervisor.ssh(ONE);

        rig.tenant.succeed(
                vm, "scp -F config ../hello.deb vm:; scp -O -F config vm:hello.deb a; rsync -e 'ssh -F config' a vm:b");
        assertThat(rig.ssh(ONE, "dpkg -i b && hello")).endsWith("greetings");
        assertThat(rig.ssh(ONE, "setpriv --reuid 42 --regid 65534 --clear-groups id -u"))
                .isEqualTo("42");
        assertThat(rig.ssh(ONE, "stat -c '%u:%g %a %h' /opt/twin")).isEqualTo("7:8 6755 2");
        assertThat(rig.ssh(ONE, "echo $PWD /opt/*; cat /etc/hostname"))
                .isEqualTo("/root /opt/link /opt/set-id /opt/twin\nbox");
        assertThat(rig.tenant.succeed(vm, "ssh -F config -tt vm tty")).startsWith("/dev/pts/");
        assertThat(scratch.resolve("image/usr/bin/hello")).doesNotExist();
        assertThat(HostFiles.number(scratch.resolve("outside"), "uid")).isZero();

        rig.hypervisor.stop(ONE);
        rig.boot(ONE, Optional.empty(), DISK);
        assertThat(rig.ssh(ONE, "hello")).isEqualTo("greetings");
    }

    @Test
    void takesTarballsByTheirContent() throws Exception {
        buildImage("tar -cf plain -C image .; gzip -1 <plain >gz; xz -0 <plain >xz; zstd -1 <plain >zst");
        for (String name : List.of("plain", "gz", "xz", "zst")) {
            boot(name);
            assertThat(rig.ssh(ONE, "stat -c %u /opt/twin")).isEqualTo("7");
            rig.hypervisor.delete(ONE);
        }
    }

    @Test
    void refusesABadImageAndLeavesNothing() throws Exception {
        buildImage("""
                echo text >text; head -c 65M /dev/zero >image/big; mkdir empty
                tar -cf climbs -P --transform "s,^,../../../../../../..$PWD/outside/," text
                tar -cf through -C image/opt link; tar -rf through --transform s,^,link/, text
                """);
        assertThatThrownBy(() -> boot("image")).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> boot("absent")).hasMessageContaining("no directory or tarball");
        assertThatThrownBy(() -> boot("empty")).hasMessageContaining("no /bin/sh");
        for (String name : List.of("text", "climbs", "through")) {
            assertThatThrownBy(() -> boot(name)).hasMessageContaining("cannot be used: tar:");
        }
        assertThat(scratch.resolve("outside")).isEmptyDirectory();
        assertThat(rig.host.directory()).isDirectoryNotContaining("glob:**.ext4*");
    }

    @Test
    void removesADiskThatACrashLeftHalfMade() throws Exception {
        Path draft = Files.writeString(rig.host.directory().resolve("vm1.ext4.new"), "half");
        assertThat(rig.hypervisor.stored()).isEmpty();
        rig.hypervisor.close();

        LibvirtHypervisor.open(rig.host.directory(), Rig.LIMITS).close();
        assertThat(draft).doesNotExist();
    }

    private void buildImage(String afterwards) throws IOException {
        Files.writeString(scratch.resolve("image.sh"), HostFiles.resource("image.sh") + afterwards);
        Command.run("env", "--chdir", scratch, "bash", "image.sh");
    }

    private void boot(String image) throws IOException {
        rig.boot(ONE, Optional.of(scratch.resolve(image)), DISK);
    }
}
