package tycoon.protocol.broker;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.queue.Rules;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;

/** The broker's operations on queues, and their messages. */
public final class QueueApi {
    public static final Operation<Contribution, QueueStatus> FUND =
            new Operation<>("/v1/queues/fund", Contribution.class, QueueStatus.class, Operation.PEOPLE);
    public static final Operation<Amendment, QueueStatus> SET =
            new Operation<>("/v1/queues/set", Amendment.class, QueueStatus.class, Operation.PEOPLE);
    public static final Operation<QueueRef, QueueStatus> CLOSE =
            new Operation<>("/v1/queues/close", QueueRef.class, QueueStatus.class, Operation.PEOPLE);
    public static final Operation<Empty, Queues> LIST =
            new Operation<>("/v1/queues/list", Empty.class, Queues.class, Operation.PEOPLE);

    private static final int MAX_POOLS = 100;
    private static final int MAX_SLOTS = 1_000_000;

    private QueueApi() {}

    /** Returns the weight if it is one that shares can be worked out from. */
    public static double requireWeight(double weight) {
        if (!(weight >= 0.001 && weight <= 1_000_000)) {
            throw new IllegalArgumentException("a weight is from 0.001 to 1000000, not " + weight);
        }
        return weight;
    }

    public static Failure missing(Name queue) {
        return new Failure(
                ErrorCode.NOT_FOUND,
                "you are in no queue named " + queue,
                "'tycoon queue list' shows yours; a queue's owner adds its members.");
    }

    private static void requireLimits(int minimum, int maxRunning) {
        if (minimum < 0 || minimum > MAX_SLOTS) {
            throw new IllegalArgumentException("a minimum is from 0 to " + MAX_SLOTS + " cores");
        } else if (maxRunning < 1) {
            throw new IllegalArgumentException("a limit on running jobs is 1 or more");
        }
    }

    /**
     * All about a queue that its owner may change at any time.
     *
     * @param rate what its jobs bid together, while it has any
     * @param members who may submit to it, beside its owner
     */
    public record Setup(Rate rate, List<Name> members, Rules rules) {
        public Setup {
            members = List.copyOf(new TreeSet<>(members));
            Limits.requireCount(Math.max(1, members.size()), Limits.MAX_ITEMS, "members");
            requireLimits(0, rules.maxRunning());
            for (Rules.Pool pool : rules.pools()) {
                new Name(pool.name()).requireUnreserved();
                requireWeight(pool.weight());
                requireLimits(pool.minimum(), pool.maxRunning());
            }
            Rules.Preemption preemption = rules.preemption();
            if (!(rate.toDouble() >= 1e-9 && rate.toDouble() <= 1_000_000)) {
                throw new IllegalArgumentException(
                        "a queue's rate is from 0.000000001 to 1000000 credits a second, not " + rate);
            } else if (rules.pools().size() > MAX_POOLS
                    || rules.pools().stream().map(Rules.Pool::name).distinct().count()
                            < rules.pools().size()) {
                throw new IllegalArgumentException(
                        "a queue has at most " + MAX_POOLS + " pools, each with a name of its own");
            } else if (preemption.minimumTimeout().isNegative()
                    || preemption.fairTimeout().isNegative()
                    || preemption.maxSuspensions() < 0
                    || preemption.maxFrozenBytes() < 0) {
                throw new IllegalArgumentException("the bounds on pre-emption cannot be negative");
            }
        }
    }

    /**
     * Adds a token's credits to a queue.
     *
     * @param setup present to make the queue, which the sender then owns
     */
    public record Contribution(Name queue, Token token, Optional<Setup> setup) {}

    /** Changes a queue that the sender owns. */
    public record Amendment(Name queue, Setup setup) {}

    /** Names a queue. Closing it cancels its jobs, and returns its credits to those who paid them. */
    public record QueueRef(Name queue) {}

    /**
     * A job's place in a queue.
     *
     * @param weight with the minimum, which is in cores, counts where the order is fair
     */
    public record Placement(Name queue, Optional<Name> pool, double weight, int minimum) {
        public Placement {
            requireWeight(weight);
            requireLimits(minimum, 1);
        }
    }

    /**
     * A queue as its members see it.
     *
     * @param left what neither hosts have charged nor has gone back
     * @param slots the cores that its rate buys; 0 while it is idle
     */
    public record QueueStatus(
            Name name,
            Name owner,
            boolean closing,
            Setup setup,
            Credits budget,
            Credits spent,
            Credits left,
            int slots,
            List<Occupant> jobs) {}

    /** One of a queue's jobs, and its tasks. */
    public record Occupant(
            JobId job, Name owner, Optional<Name> pool, int running, int suspended, int waiting, Rate rate) {}

    /** The queues that the sender owns or is a member of; for an admin, all. */
    public record Queues(List<QueueStatus> queues) {}
}
