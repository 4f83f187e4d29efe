package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.virt.VmId;

final class CgroupsTest {
    private final Path top;

    CgroupsTest(@TempDir Path top) {
        this.top = top;
    }

    @Test
    void tellsTheThreeLayoutsApart() {
        Mount cpu = first("cpu,cpuacct");
        Mount unified = new Mount(top.resolve("unified"), "cgroup2", Set.of("rw"));

        assertThat(Cgroups.detect(List.of(cpu)).layout()).isEqualTo("v1");
        assertThat(Cgroups.detect(List.of(unified, cpu)).layout()).isEqualTo("hybrid");
        assertThat(Cgroups.detect(List.of(unified, cpu)).mountsToHide()).containsExactly(unified.point());
        assertThat(Cgroups.detect(List.of(unified)).layout()).isEqualTo("v2");
        assertThat(Cgroups.detect(List.of(first("net_cls"), unified)).layout()).isEqualTo("v2");
    }

    @Test
    void namesTheControllersThatAreMissing() throws IOException {
        write("cgroup.controllers", "cpu io pids");

        assertThat(new CgroupsV2(top).missingControllers()).containsExactly("cpuset", "memory");
        assertThat(Cgroups.detect(List.of(first("cpu,cpuacct"), first("cpuset"), first("memory")))
                        .missingControllers())
                .containsExactly("devices", "freezer", "pids");
    }

    @Test
    void readsVersionOneCounters() throws IOException {
        write("cpu,cpuacct/vm/cpuacct.usage", "1500000000");
        write("cpu,cpuacct/vm/cpu.shares", "300");
        write("freezer/vm/freezer.state", "FREEZING");
        Cgroups cgroups = Cgroups.detect(List.of(first("cpu,cpuacct"), first("memory"), first("freezer")));

        assertThat(cgroups.read("vm")).isEqualTo(new Cgroups.Counters(Duration.ofMillis(1500), 300, true));
    }

    @Test
    void readsVersionTwoCounters() throws IOException {
        write("vm/cpu.stat", "usage_usec 1500000\nuser_usec 7");
        write("vm/cpu.weight", "300");
        write("vm/cgroup.freeze", "0");

        assertThat(new CgroupsV2(top).read("vm")).isEqualTo(new Cgroups.Counters(Duration.ofMillis(1500), 300, false));
    }

    @Test
    void limitsMemoryBelowAScopeAndLeavesRoomToWaitInProportionToTheHost() throws IOException {
        write("p.slice/memory.max", Long.toString(80L << 30));
        write("p.slice/vm.scope/libvirt/memory.current", "0");
        write("p.slice/vm.scope/libvirt/memory.stat", "active_file 0\ninactive_file 0\nslab_reclaimable 0");
        Path high = write("p.slice/vm.scope/libvirt/memory.high", "max");
        Path max = write("p.slice/vm.scope/libvirt/memory.max", "1");

        new CgroupsV2(top).memory("p.slice/vm.scope").confine(1L << 30);

        assertThat(KernelFiles.AFRESH.number(high)).isEqualTo(1L << 30);
        assertThat(KernelFiles.AFRESH.number(max)).isEqualTo(9L << 30);
    }

    @Test
    void namesAFileThatItCannotUnderstand() throws IOException {
        Path file = write("cpu.stat", "usage_usec much");

        assertThatThrownBy(() -> KernelFiles.AFRESH.sum(file, "usage_usec"))
                .hasMessage(file + " holds 'much' in place of a number");
        assertThatThrownBy(() -> KernelFiles.AFRESH.sum(file, "usage")).hasMessage(file + " lacks usage");
    }

    @Test
    void findsAVmsGroupUnderEitherOfLibvirtsNames() throws IOException {
        String plain = "p.partition/lxc-70-tycoon-ab-vm1.libvirt-lxc";
        String scope = "p.slice/machine-lxc\\x2d71\\x2dtycoon\\x2dab\\x2dvm11.scope";
        Files.createDirectories(top.resolve(plain));
        Files.createDirectories(top.resolve(scope));
        Partition partition = new Partition(new CgroupsV2(top), "p");

        assertThat(partition.groupsOf(new VmId(1))).containsExactly(plain);
        assertThat(partition.groupsOf(new VmId(11))).containsExactly(scope);
        assertThat(partition.groupsOf(new VmId(2))).isEmpty();
    }

    private Mount first(String controllers) {
        return new Mount(top.resolve(controllers), "cgroup", Set.of(controllers.split(",", -1)));
    }

    private Path write(String name, String text) throws IOException {
        Path file = top.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text + "\n");
    }
}
