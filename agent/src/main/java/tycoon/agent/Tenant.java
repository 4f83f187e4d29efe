package tycoon.agent;

import java.security.SecureRandom;
import java.util.function.Function;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostClient;
import tycoon.security.SshKey;

/** Reaches a member's hosts and VMs by name, and keeps no journal. Safe for any thread. */
public final class Tenant {
    private final Agent agent;
    private final Hosts hosts;
    private final SshFiles files;
    private final OpenSsh ssh;
    private final SecureRandom random;

    Tenant(Agent agent, Hosts hosts, SshFiles files, OpenSsh ssh, SecureRandom random) {
        this.agent = agent;
        this.hosts = hosts;
        this.files = files;
        this.ssh = ssh;
        this.random = random;
    }

    /** Calls a host where it was last seen, or where it has moved to. */
    public <T> T call(Name host, Function<HostClient, T> call) {
        return hosts.call(host, call);
    }

    /** The key that {@link #begin} logs in with. */
    public SshKey loginKey() {
        return files.loginKey(random);
    }

    /** Runs a line for a VM's shell, with its streams as pipes. It ends if the VM is silent for a minute. */
    public Process begin(VmName vm, String line) {
        return ssh.begin(agent.connect(vm), vm, line, "ServerAliveInterval 15", "ServerAliveCountMax 4");
    }

    /** Drops what is known of a VM that has been deleted. */
    public void forget(VmName vm) {
        files.forget(vm);
    }
}
