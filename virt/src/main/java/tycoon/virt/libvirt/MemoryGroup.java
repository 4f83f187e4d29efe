package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import tycoon.virt.VmReading;

/** The memory controller of one VM's group. At its limit a process waits, and nothing is killed. */
sealed interface MemoryGroup permits MemoryGroupV1, MemoryGroupV2 {
    /** Left above what is in use when a limit is lowered, since no program runs without some of its file in memory. */
    long ELBOW_ROOM = 1L << 20;

    /** The longest that the kernel may spend on dropping cache, which a tenant can refill as fast as it goes. */
    Duration RECLAIM_TIME = Duration.ofSeconds(1);

    /**
     * What the kernel says of the group.
     *
     * @param doubtfulBytes the part of the use that may be cache after all; {@link #dropCache} settles it
     * @param stuckOnCache whether a process waits for cache that was not ready to drop, as nothing will try again
     */
    record State(VmReading.Memory memory, long doubtfulBytes, boolean stuckOnCache) {}

    Path directory();

    State read() throws IOException;

    /** Makes the limit one to wait at. It comes before anything of the tenant's runs. */
    void confine(long bytes) throws IOException;

    /** Moves the limit as near as it can go, and returns the one in force. */
    long setLimit(long bytes) throws IOException;

    void dropCache() throws IOException;
}
