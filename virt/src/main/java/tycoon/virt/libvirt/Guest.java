package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.concurrent.Executor;
import tycoon.virt.HostLimits;
import tycoon.virt.Isolation;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmSpec;

/** What differs between the kinds of VM. Like {@link Vm}, it keeps all its state in the VM's run directory. */
sealed interface Guest permits LxcGuest, QemuGuest {
    /**
     * A domain that has its limits.
     *
     * @param init the process whose end is the VM's
     */
    record Started(ProcessId init, String group) {}

    Isolation kind();

    /** Creates the domain on a mounted disk, and lets it run once its limits are in force. */
    Started start(VmSpec spec, Disk disk, IdRange ids, HostLimits limits) throws IOException;

    /** Gives it a way out under a policy, or none. */
    void connect(Network network, NetworkPolicy policy, ProcessId init, IdRange ids) throws IOException;

    Door door();

    /** What it said while it failed to boot, safe to print; empty if nothing. */
    String lastWords() throws IOException;

    GuestMemory memory(Boot boot, Executor chores);

    /** Removes what is left outside its cgroup and its run directory. */
    void clear() throws IOException;
}
