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
        return kinds.stream().allMatch(kind -> mayServe(Path.of("/"), cgroups, kind) && Libvirt.answers(uri(kind)));
    }

    /** As far as files can tell. */
    static boolean mayServe(Path root, Cgroups cgroups, Isolation kind) {
        Path run = root.resolve(Path.of("/").relativize(RUN));
        return cgroups.mountsToHide().isEmpty()
                && Stream.of("libvirt-sock", "virt" + kind + "d-sock")
                        .map(run::resolve)
                        .anyMatch(Files::exists);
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
