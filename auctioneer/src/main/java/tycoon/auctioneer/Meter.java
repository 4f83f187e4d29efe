package tycoon.auctioneer;

import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.bank.Consumption;
import tycoon.virt.VmReading;

/**
 * The reading up to which an account has been charged. It is stored with the balances that it led to, so a restart
 * neither loses nor repeats a charge.
 *
 * @param run the boot of the VM that {@code counter} and {@code atNanos} belong to
 * @param atNanos the kernel's monotonic clock, which all processes share for as long as a run can last
 * @param total the CPU time metered over all runs
 * @param diskBytes what its files took, which they still do while it is down
 * @param kept the memory and disk that it has taken up over all runs
 */
record Meter(String run, Duration counter, long atNanos, Duration total, long diskBytes, Optional<Consumption> kept) {
    static final Meter UNREAD = new Meter("", Duration.ZERO, 0, Duration.ZERO, 0, Optional.empty());

    private static final double GIB = 1 << 30;

    /** Whether a reading goes on from this one. One that does not is no refund and no charge. */
    boolean isFollowedBy(VmReading reading, long nowNanos) {
        return run.equals(reading.run()) && reading.cpuTime().compareTo(counter) >= 0 && nowNanos - atNanos >= 0;
    }

    Meter restartedAt(VmReading reading, long nowNanos) {
        return new Meter(reading.run(), reading.cpuTime(), nowNanos, total, diskBytes, kept);
    }

    Meter advanced(Duration used, long nowNanos) {
        return new Meter(run, counter.plus(used), nowNanos, total.plus(used), diskBytes, kept);
    }

    Meter withDisk(long bytes) {
        return new Meter(run, counter, atNanos, total, bytes, kept);
    }

    Meter keeping(long memoryBytes, Duration time) {
        Consumption more = new Consumption(0, memoryBytes / GIB * hours(time), diskBytes / GIB * hours(time));
        return new Meter(
                run,
                counter,
                atNanos,
                total,
                diskBytes,
                Optional.of(kept.orElse(Consumption.NONE).plus(more)));
    }

    Consumption used() {
        return kept.orElse(Consumption.NONE).plus(new Consumption(hours(total), 0, 0));
    }

    private static double hours(Duration time) {
        return time.toNanos() / (double) Duration.ofHours(1).toNanos();
    }
}
