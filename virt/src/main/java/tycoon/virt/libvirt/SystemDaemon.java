package tycoon.virt.libvirt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import tycoon.virt.Isolation;

/** The machine's own libvirt, which its init system keeps running. */
record SystemDaemon() implements Daemon {
    static final Path RUN = Path.of("/run/libvirt");
    static final Path LOGS = Path.of("/var/log/libvirt");

    /** It must answer for each kind, and the cgroups must be such that it can start VMs with nothing hidden from it. */
    boolean serves(Cgroups cgroups, Set<Isolation> kinds) {
        return cgroups.mountsToHide().isEmpty()
                && kinds.stream()
                        .allMatch(kind -> Stream.of("libvirt-sock", "virt" + kind + "d-sock")
                                        .map(RUN::resolve)
                                        .anyMatch(Files::exists)
                                && Libvirt.answers(uri(kind)));
    }

    @Override
    public String uri(Isolation driver) {
        return driver + ":///system";
    }

    @Override
    public Path stateDirectory() {
        return RUN;
    }

    @Override
    public void revive() {
        // Socket activation does it.
    }

    @Override
    public String remedy() {
        return "start it with 'systemctl restart libvirtd'";
    }
}
