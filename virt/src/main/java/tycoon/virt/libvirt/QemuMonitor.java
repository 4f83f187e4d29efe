package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.Map;
import java.util.OptionalLong;

/** Reaches a guest's QEMU through libvirt. */
record QemuMonitor(Libvirt libvirt, String domain) implements Monitor {
    // Of virDomainMemoryStatTags. Their values are in KiB.
    private static final int ACTUAL_BALLOON = 6;
    private static final int USABLE = 8;

    @Override
    public void setMemory(long bytes) throws IOException {
        libvirt.setMemory(domain, bytes >> 10);
    }

    @Override
    public OptionalLong neededBytes() throws IOException {
        Map<Integer, Long> statistics = libvirt.memoryStatistics(domain);
        Long has = statistics.get(ACTUAL_BALLOON);
        Long usable = statistics.get(USABLE);
        return has == null || usable == null
                ? OptionalLong.empty()
                : OptionalLong.of((has - Math.max(0, Math.min(has, usable))) << 10);
    }

    @Override
    public void resume() throws IOException {
        libvirt.resumeIfPaused(domain);
    }
}
