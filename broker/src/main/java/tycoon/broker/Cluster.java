package tycoon.broker;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.SshKey;

/** The hosts, as the broker reaches them. Safe for any thread. Trouble is a {@link Failure}. */
interface Cluster {
    /** Live hosts, as they were at most a few seconds ago. */
    List<Advertisement> live();

    <T> T call(Name host, Function<HostClient, T> call);

    SshKey loginKey();

    Worker connect(VmName vm) throws IOException;

    /** Drops what is known of a VM that has been deleted. */
    void forget(VmName vm);
}
