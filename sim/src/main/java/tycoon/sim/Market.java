package tycoon.sim;

import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tycoon.market.BestResponse;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.queue.Scheduler;

/**
 * Tycoon. Each user has a queue and a purse, bids for the cluster, and is given a share and charged by the auction's rules. The
 * hosts are alike, so the best response treats them alike, and they count as one.
 */
final class Market implements Discipline {
    /** While jobs wait or are slowed, bids and plans are looked at again at least this often. */
    private static final double REVIEW_SECONDS = 60;

    /** How users bid. */
    enum Bidding {
        /** By what their jobs are worth, out of their incomes. */
        BY_VALUE,
        /** All alike and for free, which shows what the queues do without the money. */
        EQUAL
    }

    private final int cores;
    private final long spareMemory;
    private final Bidding bidding;
    private final List<Tenant> tenants;
    private final SortedMap<Integer, Tenant> active = new TreeMap<>();
    private double nextReview;

    private static final class Tenant {
        final UserQueue queue = new UserQueue();
        final Purse purse = new Purse();
        Rate charge = Rate.ZERO;
    }

    Market(Workload workload, Bidding bidding) {
        this.cores = workload.cores();
        this.spareMemory = workload.spareMemory();
        this.bidding = bidding;
        this.tenants =
                Stream.generate(Tenant::new).limit(workload.users().size()).toList();
    }

    @Override
    public void arrive(Run run) {
        Tenant tenant = tenants.get(run.job.user());
        tenant.queue.add(run);
        tenant.purse.submitted(run.job);
        active.put(run.job.user(), tenant);
    }

    @Override
    public void leave(Run run) {
        UserQueue queue = tenants.get(run.job.user()).queue;
        queue.remove(run);
        if (queue.wantedCores() == 0) {
            active.remove(run.job.user());
        }
    }

    @Override
    public double decide(double now) {
        boolean review = now >= nextReview - Replay.INSTANT;
        nextReview = review ? now + REVIEW_SECONDS : nextReview;
        List<Tenant> bidders = List.copyOf(active.values());
        double[] wanted = each(bidders, tenant -> (double) tenant.queue.wantedCores());
        double[] bids = Clearing.bids(cores, each(bidders, tenant -> limit(tenant, now)), wanted);
        plan(bidders, bids, review, now);
        double[] running = each(bidders, tenant -> (double) tenant.queue.runningCores());
        Iterator<Clearing.Grant> grants = Clearing.grants(cores, bids, running).iterator();
        for (Tenant tenant : bidders) {
            Clearing.Grant grant = grants.next();
            tenant.queue.runOn(grant.cores());
            tenant.charge = grant.charge();
        }
        boolean content =
                Arrays.equals(running, wanted) && Arrays.stream(running).sum() <= cores;
        return content ? Double.POSITIVE_INFINITY : nextReview - now;
    }

    private void plan(List<Tenant> bidders, double[] bids, boolean review, double now) {
        double allBids = Arrays.stream(bids).sum();
        long mayFreeze = spareMemory
                - bidders.stream()
                        .mapToLong(tenant -> tenant.queue.frozenCores())
                        .sum();
        for (int index = 0; index < bids.length; index++) {
            double bid = bids[index];
            UserQueue queue = bidders.get(index).queue;
            BestResponse.Seller cluster = new BestResponse.Seller(cores, Math.max(0, allBids - bid));
            long frozen = queue.frozenCores();
            queue.plan(() -> Scheduler.slots(List.of(cluster), bid), review, mayFreeze, now);
            mayFreeze -= queue.frozenCores() - frozen;
        }
    }

    private static double[] each(List<Tenant> bidders, ToDoubleFunction<Tenant> figure) {
        return bidders.stream().mapToDouble(figure).toArray();
    }

    private double limit(Tenant tenant, double now) {
        if (bidding == Bidding.EQUAL) {
            return 1;
        }
        tenant.queue.appraise();
        tenant.purse.update(now);
        return Math.max(
                Clearing.TOKEN_PRICE,
                tenant.purse.limit(tenant.queue.value(), tenant.queue.valueRate(), REVIEW_SECONDS));
    }

    @Override
    public void elapse(double seconds) {
        if (bidding == Bidding.BY_VALUE) {
            Duration elapsed = UserQueue.duration(seconds);
            active.values().forEach(tenant -> tenant.purse.pay(tenant.charge, elapsed));
        }
    }

    Credits spent(int user) {
        return tenants.get(user).purse.spent();
    }
}
