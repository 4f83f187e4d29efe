package tycoon.market.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tycoon.market.BestResponse;

/** Divides a queue's slots among its jobs. The broker and the simulator both decide by this. */
public final class Scheduler {
    private Scheduler() {}

    /** The cores that a rate wins by best response, where each seller's weight is its cores. A part of one counts as one. */
    public static int slots(List<BestResponse.Seller> hosts, double rate) {
        double[] bids = BestResponse.bids(hosts, rate, BestResponse.Restraint.NONE);
        return (int) Math.max(
                1,
                Math.ceil(IntStream.range(0, bids.length)
                                .mapToDouble(host -> hosts.get(host).weight()
                                        * hosts.get(host).share(bids[host]))
                                .sum()
                        - 1e-6));
    }

    /**
     * A decision for each job, in the order given. Having fewer slots than before stops no task: only another job's claim does.
     *
     * @param slots what the queue's rate buys. A task that is wider than that still runs, alone.
     */
    public static List<Decision> plan(Rules rules, int slots, List<Demand> jobs, Instant now) {
        List<Standing> all =
                jobs.stream().map(job -> new Standing(job, rules.poolOf(job))).toList();
        List<Standing> admitted =
                admit(rules, all.stream().sorted(precedence(now)).toList());
        int total = admitted.stream()
                .filter(job -> job.job.wanted() > 0)
                .mapToInt(Standing::width)
                .reduce(slots, Math::max);
        share(total, admitted);
        Room room = new Room(rules.preemption(), total, all, now);
        List<Standing> neediestFirst = admitted.stream()
                .sorted(Comparator.comparingDouble(job ->
                        job.pool.order() == Ordering.FAIR && job.share > 0 ? job.running * job.width() / job.share : 0))
                .toList();
        boolean allServed = true;
        for (Standing job : neediestFirst) {
            room.give(job, job.due());
            if (job.running < job.due() && mayPreempt(rules.preemption(), job, admitted, now)) {
                room.clearFor(job);
            }
            allServed &= job.running >= job.due();
        }
        // Slots are kept for a wide task that waits for its share. Otherwise what rounding leaves over goes round.
        for (int more = allServed ? 1 : 0; more > 0; ) {
            more = neediestFirst.stream()
                    .mapToInt(job -> room.give(job, job.running + 1))
                    .sum();
        }
        boolean content = allServed;
        return all.stream().map(job -> job.decision(content, now)).toList();
    }

    private static Comparator<Standing> precedence(Instant now) {
        Function<Standing, Instant> urgency = job -> job.pool.order() == Ordering.DEADLINE
                        && job.job.terms().deadline().isAfter(now)
                ? job.job.terms().deadline()
                : Instant.MAX;
        return Comparator.comparing(urgency).thenComparingLong(job -> job.job.id());
    }

    /** A job that has started keeps its place under the limits. */
    private static List<Standing> admit(Rules rules, List<Standing> inOrder) {
        Map<Rules.Pool, Integer> counts = new HashMap<>();
        int count = 0;
        for (boolean started : new boolean[] {true, false}) {
            for (Standing job : inOrder) {
                if (job.job.started() == started
                        && (started
                                || (count < rules.maxRunning()
                                        && counts.getOrDefault(job.pool, 0) < job.pool.maxRunning()))) {
                    job.admitted = true;
                    counts.merge(job.pool, 1, Integer::sum);
                    count++;
                }
            }
        }
        return inOrder.stream().filter(job -> job.admitted).toList();
    }

    private static void share(int slots, List<Standing> inOrder) {
        List<List<Standing>> pools = List.copyOf(inOrder.stream()
                .collect(Collectors.groupingBy(job -> job.pool, LinkedHashMap::new, Collectors.toList()))
                .values());
        double[] shares = FairShare.divide(
                slots,
                pools.stream()
                        .map(jobs -> new FairShare.Claim(
                                jobs.get(0).pool.weight(),
                                jobs.get(0).pool.minimum(),
                                jobs.stream()
                                        .mapToDouble(job -> job.job.wantedSlots())
                                        .sum()))
                        .toList());
        for (int pool = 0; pool < pools.size(); pool++) {
            List<Standing> jobs = pools.get(pool);
            double[] own = within(shares[pool], jobs);
            double[] assured = within(Math.min(shares[pool], jobs.get(0).pool.minimum()), jobs);
            for (int index = 0; index < jobs.size(); index++) {
                Standing job = jobs.get(index);
                job.share = own[index];
                job.assured = Math.max(
                        assured[index],
                        job.pool.order() == Ordering.FAIR ? job.job.terms().minimum() : 0);
            }
        }
    }

    private static double[] within(double slots, List<Standing> pool) {
        if (pool.get(0).pool.order() == Ordering.FAIR) {
            return FairShare.divide(
                    slots,
                    pool.stream()
                            .map(job -> new FairShare.Claim(
                                    job.job.terms().weight(), job.job.terms().minimum(), job.job.wantedSlots()))
                            .toList());
        }
        double[] shares = new double[pool.size()];
        double left = slots;
        for (int index = 0; index < shares.length; index++) {
            shares[index] = Math.min(left, pool.get(index).job.wantedSlots());
            left -= shares[index];
        }
        return shares;
    }

    private static boolean mayPreempt(Rules.Preemption rules, Standing job, List<Standing> all, Instant now) {
        Duration starved = Duration.between(job.job.starvedSince().orElse(now), now);
        return (job.isUnderMinimum() && starved.compareTo(rules.minimumTimeout()) >= 0)
                || (job.isStarved() && starved.compareTo(rules.fairTimeout()) >= 0 && isOwedRoom(job, all))
                || (job.pool.order() == Ordering.DEADLINE && cannotWait(job, all, now));
    }

    /** In a pool that goes by deadline, only a deadline takes room from another job. Mere waiting takes it from other pools. */
    private static boolean isOwedRoom(Standing job, List<Standing> all) {
        return job.pool.order() != Ordering.DEADLINE
                || all.stream().anyMatch(other -> !other.pool.equals(job.pool) && other.running > other.due());
    }

    /** Whether waiting for tasks of its pool to end could make it late. It could, unless the times are known. */
    private static boolean cannotWait(Standing job, List<Standing> all, Instant now) {
        List<Optional<Duration>> waits = all.stream()
                .filter(other -> other.pool.equals(job.pool) && other.running > other.due())
                .flatMap(other -> other.active().map(other.job::remaining))
                .toList();
        if (waits.isEmpty() || !job.job.terms().deadline().isAfter(now)) {
            return false;
        } else if (job.job.shape().time().isEmpty() || waits.contains(Optional.<Duration>empty())) {
            return true;
        }
        long rounds = (job.job.wanted() + job.due() - 1L) / job.due();
        Duration wait = waits.stream()
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return now.plus(wait)
                .plus(job.job.shape().time().get().multipliedBy(rounds))
                .isAfter(job.job.terms().deadline());
    }
}
