package tycoon.virt.libvirt;

import java.io.IOException;
import tycoon.virt.VmReading;

/** Stands between the limit on a VM's cgroup and what its tenant sees. Safe for any thread, and never waits for libvirt. */
interface GuestMemory {
    /** The VM's memory, given what the host's kernel has counted. */
    VmReading.Memory measure(VmReading.Memory counted) throws IOException;

    /** Takes a new limit, and returns the one that the cgroup should have for now. */
    default long limit(long bytes, VmReading.Memory counted) {
        return bytes;
    }

    /** Hears of each reading. */
    default void attend(VmReading reading) {}
}
