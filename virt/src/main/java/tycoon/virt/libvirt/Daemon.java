package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import tycoon.virt.Isolation;

/** The libvirtd that runs a host's VMs. */
sealed interface Daemon permits SystemDaemon, PrivateDaemon {
    /** The choice holds until the host is shut down, because one daemon cannot take over another's domains. */
    static Daemon choose(Host host, Cgroups cgroups, Set<Isolation> kinds) throws IOException {
        PrivateDaemon own = new PrivateDaemon(host, cgroups, kinds);
        if (own.wasStarted()) {
            return own;
        }
        SystemDaemon system = new SystemDaemon();
        return !host.vmsInRun().isEmpty() || system.serves(cgroups, kinds) ? system : own;
    }

    String uri(Isolation driver);

    /** Where it keeps what it knows of running domains, as this process sees it. */
    Path stateDirectory();

    /** Starts the daemon if that is this host's business and it is not running. */
    void revive() throws IOException;

    /** What an operator can do when it does not answer. */
    String remedy();
}
