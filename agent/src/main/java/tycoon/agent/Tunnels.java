package tycoon.agent;

import java.io.IOException;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.client.Tunnel;

/** Opens the way to a VM's ssh server. */
record Tunnels(Hosts hosts, SshFiles sshFiles, Name user) {
    /** The key that the host vouches for is on disk before the tunnel is returned. */
    Tunnel open(VmName vm) {
        return hosts.atSite(vm.host(), site -> {
            Tunnel tunnel = hosts.client(site).ssh(vm.account());
            try {
                sshFiles.trust(vm, vm.keyIn(tunnel.answer(), site.key(), user));
                return tunnel;
            } catch (Failure e) {
                try {
                    tunnel.close();
                } catch (IOException closing) {
                    e.addSuppressed(closing);
                }
                throw e;
            }
        });
    }
}
