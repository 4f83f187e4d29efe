package tycoon.virt.libvirt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The machine's own libvirt, which its init system keeps running. */
record SystemDaemon() implements Daemon {
    static final Path RUN = Path.of("/run/libvirt");

    private static final List<Path> SOCKETS = List.of(RUN.resolve("libvirt-sock"), RUN.resolve("virtlxcd-sock"));

    /** It must answer for LXC, and the cgroups must be such that it can start containers with nothing hidden from it. */
    boolean serves(Cgroups cgroups) {
        return cgroups.mountsToHide().isEmpty() && SOCKETS.stream().anyMatch(Files::exists) && Libvirt.answers(uri());
    }

    @Override
    public String uri() {
        return "lxc:///system";
    }

    @Override
    public void revive() {
        // Socket activation does it.
    }

    @Override
    public String remedy() {
        return "start it with 'systemctl start libvirtd'";
    }
}
