package tycoon.sim;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import tycoon.market.Auction;
import tycoon.market.BestResponse;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.queue.FairShare;
import tycoon.market.queue.Scheduler;

/**
 * Tycoon. Each user has a queue and a purse, bids for the cluster, and is given a share and charged by the auction's rules. The
 * hosts are alike, so the best response treats them alike, and they count as one.
 */
final class Market implements Discipline {
    /** While jobs wait or are slowed, bids and plans are looked at again at least this often. */
    private static final double REVIEW_SECONDS = 60;

    /** What a core is bid a second while there is enough for all. Something must be, since no bid gets no share. */
    private static final double TOKEN_PRICE = 1e-12;

    /** How users bid. */
    enum Bidding {
        /** By what their jobs are worth, out of their incomes. */
        BY_VALUE,
        /** All alike and for free, which shows what the queues do without the money. */
        EQUAL
    }

    private final int cores;
    private final Bidding bidding;
    private final List<Tenant> tenants;
    private final SortedMap<Integer, Tenant> active = new TreeMap<>();
    private double nextReview;

    private static final class Tenant {
        final UserQueue queue = new UserQueue();
        final Purse purse = new Purse();
        double bid;
        Rate charge = Rate.ZERO;
    }

    Market(Workload workload, Bidding bidding) {
        this.cores = workload.cores();
        this.bidding = bidding;
        this.tenants = Stream.generate(Tenant::new).limit(workload.users().size()).toList();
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
        bid(bidders, now);
        double allBids = bidders.stream().mapToDouble(tenant -> tenant.bid).sum();
        // The cluster has the memory for one suspended task beside each that runs.
        long mayFreeze = cores - bidders.stream().mapToLong(tenant -> tenant.queue.frozenCores()).sum();
        for (Tenant tenant : bidders) {
            BestResponse.Seller cluster = new BestResponse.Seller(cores, Math.max(0, allBids - tenant.bid));
            long frozen = tenant.queue.frozenCores();
            tenant.queue.plan(() -> Scheduler.slots(List.of(cluster), tenant.bid), review, mayFreeze, now);
            mayFreeze -= tenant.queue.frozenCores() - frozen;
        }
        share(bidders, rate(allBids));
        boolean roomForAll = bidders.stream().mapToLong(tenant -> tenant.queue.wantedCores()).sum() <= cores;
        return roomForAll && bidders.stream().allMatch(tenant -> tenant.queue.wantedCores() == tenant.queue.runningCores())
                ? Double.POSITIVE_INFINITY
                : nextReview - now;
    }

    /**
     * Sets the bids where they would settle if each user kept answering the price: at what holds the cores that they want, or at
     * their limit if that is less.
     */
    private void bid(List<Tenant> bidders, double now) {
        List<FairShare.Claim> claims = bidders.stream()
                .map(tenant -> new FairShare.Claim(limit(tenant, now), 0, (double) Math.min(cores, tenant.queue.wantedCores())))
                .toList();
        double[] won = FairShare.divide(cores, claims);
        double corePrice = TOKEN_PRICE;
        for (int index = 0; index < won.length; index++) {
            FairShare.Claim claim = claims.get(index);
            if (won[index] < claim.demand() * (1 - 1e-9)) {
                corePrice = claim.weight() / won[index];
            }
        }
        for (int index = 0; index < won.length; index++) {
            bidders.get(index).bid = corePrice * won[index];
        }
    }

    private double limit(Tenant tenant, double now) {
        if (bidding == Bidding.EQUAL) {
            return 1;
        }
        tenant.queue.appraise();
        tenant.purse.update(now);
        return Math.max(TOKEN_PRICE, tenant.purse.limit(tenant.queue.value(), tenant.queue.valueRate(), REVIEW_SECONDS));
    }

    /** As the kernel does with the auctioneer's weights: in proportion to the bids, and what one leaves idle goes to the others. */
    private void share(List<Tenant> bidders, Rate allBids) {
        double[] used = FairShare.divide(cores, bidders.stream()
                .map(tenant -> new FairShare.Claim(tenant.bid, 0, (double) tenant.queue.runningCores()))
                .toList());
        for (int index = 0; index < used.length; index++) {
            Tenant tenant = bidders.get(index);
            tenant.queue.runOn(used[index]);
            if (bidding == Bidding.BY_VALUE) {
                Rate bid = rate(tenant.bid);
                tenant.charge = Auction.charge(bid, Auction.entitlement(bid, allBids), used[index] / cores);
            }
        }
    }

    private static Rate rate(double perSecond) {
        return new Rate(BigDecimal.valueOf(perSecond));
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
