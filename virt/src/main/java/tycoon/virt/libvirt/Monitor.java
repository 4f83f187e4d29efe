package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.OptionalLong;

/** What is asked of a running guest. Each call may wait for libvirt. */
interface Monitor {
    /** Asks the guest to make do with this much memory. */
    void setMemory(long bytes) throws IOException;

    /** The memory that the guest says it cannot give up; empty if it has said nothing. */
    OptionalLong neededBytes() throws IOException;

    /** Lets it go on, if it has paused for want of disk. */
    void resume() throws IOException;
}
