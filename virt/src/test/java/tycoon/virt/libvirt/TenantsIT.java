package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.virt.libvirt.Rig.MIB;
import static tycoon.virt.libvirt.Rig.ONE;
import static tycoon.virt.libvirt.Rig.TWO;
import static tycoon.virt.libvirt.Rig.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a tenant can do as root in its VM, and what it cannot. */
@Timeout(180)
final class TenantsIT {
    private final Path scratch;
    private final Rig rig;

    TenantsIT(@TempDir Path scratch) throws IOException {
        this.scratch = scratch;
        this.rig = new Rig(scratch);
    }

    @AfterEach
    void shutDown() {
        rig.close();
    }

    @Test
    void offersTheHostsToolsAndShowsItsOwnMemory() throws Exception {
        rig.boot(ONE);
        rig.hypervisor.setMemoryLimit(ONE, 128 * MIB);
        rig.ssh(ONE, "head -c 40M /dev/zero >/dev/shm/held; sleep 100 >/dev/null 2>&1 &");
        rig.read(ONE);

        assertThat(rig.ssh(ONE, "free -m")).containsPattern("Mem: +256 +[45]\\d ");
        assertThat(rig.ssh(ONE, "top -bn1")).contains("256.0 total", "sleep").doesNotContain("java");
        Map<String, String> uses = Map.of(
                "python3", "python3 -c 'import multiprocessing as m; print(m.Pool(1).apply(abs, [-42]))'",
                "git",
                        "git init -q && git -c user.name=a -c user.email=a@b commit -q --allow-empty -m 42 && git log --format=%s",
                "gcc", "echo 'int main() { return 42; }' | gcc -xc - && ./a.out; echo $?");
        for (Map.Entry<String, String> use : uses.entrySet()) {
            if (Command.find(Path.of("/"), use.getKey()).isPresent()) {
                assertThat(rig.ssh(ONE, use.getValue())).isEqualTo("42");
            }
        }
    }

    @Test
    void reachesNeitherTheHostsFilesNorANeighbours() throws Exception {
        Path secret = HostFiles.write(scratch.resolve("secret"), "hush", 0666);
        rig.boot(ONE);
        rig.boot(TWO);
        rig.ssh(TWO, "echo mine >file");

        for (Path file : List.of(secret, rig.host.image(TWO), rig.host.run(TWO).resolve("disk/root/root/file"))) {
            refused("cat " + file);
            refused("cat /.tycoon" + file);
            refused("echo changed >" + file);
        }

        rig.ssh(
                ONE,
                "ln -sf " + secret + " /etc/hostname; ln -s " + secret + " link; ln -sf " + secret
                        + " /.tycoon/door/ssh.sock");
        assertThat(Files.isSymbolicLink(rig.hypervisor.ssh(ONE).socket())).isFalse();
        rig.hypervisor.stop(ONE);
        rig.boot(ONE);
        rig.hypervisor.delete(ONE);
        assertThat(secret).hasContent("hush");
        assertThat(HostFiles.number(secret, "uid")).isZero();
        assertThat(rig.ssh(TWO, "cat file")).isEqualTo("mine");
    }

    @Test
    void cannotChangeItsOwnLimits() throws Exception {
        rig.boot(ONE);

        assertThat(rig.ssh(ONE, "ls -A /sys/fs/cgroup")).isEmpty();
        boolean unified = Cgroups.detect(Mount.table()) instanceof CgroupsV2;
        String mount = "unshare -Cm sh -c 'mount -t " + (unified ? "cgroup2" : "cgroup -o memory") + " none /mnt && ";
        assertThat(rig.ssh(ONE, mount + "find /mnt -writable' || true")).doesNotContain("/mnt/");
        assertThat(rig.ssh(ONE, "find / /.tycoon -xdev -name ballast")).isEmpty();
        refused("echo >/.tycoon/meminfo");
        refused("mount -o remount,bind,rw /usr; test -w /usr/bin");
        assertThat(rig.read(ONE).memory().limitBytes()).isEqualTo(32 * MIB);
    }

    @Test
    void leavesANeighbourUnharmedAtEveryLimit() throws Exception {
        rig.boot(ONE);
        rig.boot(TWO);
        String bystander = rig.ssh(TWO, "sleep 120 >/dev/null 2>&1 & echo $!");

        assertThat(rig.ssh(ONE, "head -c 40M /dev/zero >big || true")).contains("No space left");
        rig.hog(ONE, 64);
        patiently().until(() -> rig.read(ONE).memory().stalled());
        assertThat(rig.ssh(TWO, "head -c 16M /dev/zero >a && head -c 8M a >/dev/shm/b && echo fine"))
                .isEqualTo("fine");
        assertThat(rig.hypervisor.killLargest(ONE)).isPresent();

        String many = "sh -c 'for i in $(seq 100); do sleep 60 >/dev/null 2>&1 & done' || true";
        assertThat(rig.ssh(ONE, many)).containsIgnoringCase("cannot fork");
        assertThat(rig.ssh(TWO, "for i in $(seq 30); do sleep 0.1 & done; wait; pgrep -x sleep"))
                .isEqualTo(bystander);
    }

    private void refused(String command) throws Exception {
        assertThat(rig.ssh(ONE, "(" + command + ") >/dev/null 2>&1 || echo refused"))
                .as(command)
                .isEqualTo("refused");
    }
}
