package tycoon.virt.libvirt;

import java.io.IOException;

/** The libvirtd that runs a host's VMs. */
sealed interface Daemon permits SystemDaemon, PrivateDaemon {
    /** The choice holds until the host is shut down, because one daemon cannot take over another's domains. */
    static Daemon choose(Host host, Cgroups cgroups) throws IOException {
        PrivateDaemon own = new PrivateDaemon(host, cgroups);
        if (own.wasStarted()) {
            return own;
        }
        SystemDaemon system = new SystemDaemon();
        return !host.vmsInRun().isEmpty() || system.serves(cgroups) ? system : own;
    }

    String uri();

    /** Starts the daemon if that is this host's business and it is not running. */
    void revive() throws IOException;

    /** What an operator can do when it does not answer. */
    String remedy();
}
