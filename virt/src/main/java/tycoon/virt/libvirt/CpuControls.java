package tycoon.virt.libvirt;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Isolation;

/** A running VM's weight and freezer. They go through libvirt, which tells systemd, and straight to the kernel if it cannot. */
record CpuControls(Isolation kind, Libvirt libvirt, String domain, Cgroups cgroups, String group) {
    private static final Logger LOG = LoggerFactory.getLogger(CpuControls.class);

    void setCpuWeight(int weight) throws IOException {
        // libvirt makes a call for a machine wait behind any that its QEMU has yet to answer.
        if (kind == Isolation.LXC || !(cgroups.isFrozen(group) || isStalled())) {
            try {
                libvirt.setCpuWeight(domain, weight);
            } catch (IOException e) {
                LOG.debug("Setting the weight of {} without libvirt", domain, e);
            }
        }
        // Some releases of libvirt scale the number for cgroup v2, which would lose the ratios of small weights.
        if (cgroups.read(group).cpuWeight() != weight) {
            cgroups.setCpuWeight(group, weight);
        }
    }

    /** A machine is frozen with its QEMU, since one that is only paused loses that time from its clock. */
    void setFrozen(boolean frozen) throws IOException {
        // libvirt waits for every process to freeze and then gives up, and one that waits for memory never does.
        if (kind == Isolation.LXC && cgroups.libvirtCanFreeze() && !(frozen && isStalled())) {
            try {
                libvirt.setSuspended(domain, frozen);
            } catch (IOException e) {
                LOG.debug("Freezing or thawing {} without libvirt", domain, e);
            }
        }
        // The kernel has the last word: a restarted libvirtd takes every domain for running.
        if (cgroups.isFrozen(group) != frozen) {
            cgroups.setFrozen(group, frozen);
        }
    }

    private boolean isStalled() throws IOException {
        return cgroups.memory(group).read().memory().stalled();
    }
}
