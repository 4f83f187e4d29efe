package tycoon.protocol.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Name;

/**
 * A job as its owner sees it. Once it is over, its budget is exactly what was spent and what was refunded.
 *
 * @param reason why it waits or is paused, or why it ended badly, as a phrase
 * @param budget with every boost
 * @param unsettled the part of what is spent that lies with a lost host, and is refunded if that did not charge it
 * @param rate what it bids, on all its hosts together
 * @param pausedUntil when it fails unless it is boosted
 * @param filesKeptUntil when its logs and outputs are erased
 * @param queue the one that pays for it. Its budget is then what that has advanced to it.
 * @param stage the one that it is in
 */
public record JobStatus(
        JobId id,
        Optional<String> name,
        Name owner,
        State state,
        Optional<String> reason,
        Credits budget,
        Credits spent,
        Credits refunded,
        Credits unsettled,
        Rate rate,
        Counts tasks,
        Instant submitted,
        Instant deadline,
        Optional<Instant> expectedFinish,
        Optional<Instant> pausedUntil,
        Optional<Instant> ended,
        Optional<Instant> filesKeptUntil,
        List<Host> hosts,
        Optional<Name> queue,
        Optional<Preemption> preemption,
        Optional<Name> stage,
        Optional<Guarantee.Kind> guarantee) {
    /** Where a job stands. */
    public enum State {
        /** Its inputs have not all arrived. */
        STAGING,
        /** No task is running. */
        WAITING,
        RUNNING,
        /** It is out of money. */
        PAUSED,
        /** It runs nothing more, and its change is on the way back. */
        REFUNDING,
        /** Every task succeeded. */
        DONE,
        FAILED,
        CANCELLED,
        /** A state from a later release. */
        UNKNOWN;

        public boolean isOver() {
            return this == DONE || this == FAILED || this == CANCELLED;
        }
    }

    /** How many tasks there are, and where they stand. Those that are waiting when the job ends are cancelled. */
    public record Counts(int total, int waiting, int running, int done, int failed, int cancelled) {}

    /**
     * How often its tasks have made way for others.
     *
     * @param workLost what the killed ones had run
     */
    public record Preemption(int suspended, int killed, Duration workLost) {}

    /**
     * One of the job's VMs.
     *
     * @param doing a phrase, such as "running", "setting up" or "frozen: outbid"
     * @param bid for the CPU
     * @param share of the CPU, which the bid is entitled to
     */
    public record Host(Name host, String doing, Rate bid, double share, int running, int finished) {}
}
