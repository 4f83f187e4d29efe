package tycoon.protocol.host;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;

/**
 * An account as its owner sees it.
 *
 * @param reason why it is frozen
 * @param notices what its owner should know or do, in sentences; the first explains a freeze
 * @param filesKeptUntil when the VM is erased unless it is funded
 * @param cpuTime all the CPU time that it has been metered for
 */
public record AccountStatus(
        Name host,
        Name account,
        State state,
        Optional<Reason> reason,
        List<String> notices,
        Optional<Instant> filesKeptUntil,
        Duration cpuTime,
        Position cpu,
        Position memory,
        Position disk,
        Vm vm) {

    /** What the VM is doing. */
    public enum State {
        STARTING,
        RUNNING,
        FROZEN,
        STOPPED,
        /** A state from a later release. */
        UNKNOWN
    }

    /** Why a VM is frozen. */
    public enum Reason {
        OUTBID,
        OUT_OF_CREDIT,
        BELOW_RESERVE,
        OWNER_BUSY,
        DRAINED,
        /** A reason from a later release. */
        UNKNOWN
    }

    /**
     * The account in one resource's market.
     *
     * @param bid the most that it pays
     * @param share its entitlement, as a fraction of the host
     * @param usage what it used in the last period, as a fraction of the host
     * @param capacity the host's cores, or bytes
     * @param price what all tenants together paid in the last period
     * @param spending what this account paid in the last period
     * @param spent all that this account has paid
     * @param contest what another bid would be up against; absent for a reservation
     */
    public record Position(
            Credits balance,
            Duration interval,
            boolean steady,
            Rate bid,
            double share,
            double usage,
            double capacity,
            Rate price,
            Rate spending,
            Credits spent,
            Optional<Contest> contest) {
        public Position(
                Credits balance,
                Duration interval,
                boolean steady,
                Rate bid,
                double share,
                double usage,
                double capacity,
                Rate price,
                Rate spending,
                Credits spent) {
            this(balance, interval, steady, bid, share, usage, capacity, price, spending, spent, Optional.empty());
        }
    }

    /**
     * A bid of x is entitled to {@code open * x / (x + others)} of the host.
     *
     * @param others the sum of the other bids, which any tenant can work out from its own share
     * @param open the part of the host that is not reserved
     */
    public record Contest(Rate others, double open) {}

    /** How long a machine is waited for. */
    public static final Duration LONGEST_BOOT = Duration.ofMinutes(15);

    /** Whether it is a machine that does not take ssh yet. */
    public boolean isBooting() {
        return state == State.STARTING && vm.kind().equals(Optional.of(VmKind.QEMU));
    }

    /**
     * The VM's memory and disk, in bytes.
     *
     * @param waiting whether some process is waiting for memory
     * @param killAt when its largest process is killed, unless it gives memory back or bids more first
     * @param kills how many of its processes have been killed for memory
     * @param kind absent for a container
     */
    public record Vm(
            Optional<Name> image,
            Holding memory,
            Holding disk,
            long minMemoryBytes,
            boolean waiting,
            Optional<Instant> killAt,
            long kills,
            Optional<VmKind> kind,
            Optional<Double> reservedCores) {}

    /**
     * How much of the memory or the disk a VM has.
     *
     * @param limitBytes above the entitlement while it borrows, and below while it lends
     */
    public record Holding(long usedBytes, long entitledBytes, long limitBytes) {}

    public Position position(Resource resource) {
        return switch (resource) {
            case CPU -> cpu;
            case MEMORY -> memory;
            case DISK -> disk;
        };
    }
}
