package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class KillerTest {
    private static final long MIB = 1L << 20;

    @Test
    void sparesInitTheListenerAndLibvirtButNotANamesake() {
        Resident libvirt = new Resident(List.of(10L), 1, "libvirt_lxc", 90 * MIB);
        Resident init = new Resident(List.of(11L, 1L), 10, "init", 90 * MIB);
        Resident listener = new Resident(List.of(12L, 2L), 11, "socat", 5 * MIB);
        Resident namesake = new Resident(List.of(13L, 3L), 11, "socat", 20 * MIB);
        Resident nested = new Resident(List.of(14L, 4L, 1L), 13, "init", 30 * MIB);
        Resident small = new Resident(List.of(15L, 5L), 13, "sh", MIB);

        assertThat(Killer.candidates(init, List.of(libvirt, init, listener, namesake, nested, small)))
                .containsExactly(nested, namesake);
    }

    @Test
    void isNotMisledByAProcessName() {
        assertThat(Resident.parse("Name:\ta\rPPid:\t1\nPPid:\t7\nNStgid:\t9\t2\nRssAnon:\t   8 kB\nVmPTE:\t 4 kB\n"))
                .isEqualTo(new Resident(List.of(9L, 2L), 7, "a\rPPid:\t1", 12 << 10));
    }
}
