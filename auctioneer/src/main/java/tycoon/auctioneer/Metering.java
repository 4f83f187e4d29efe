package tycoon.auctioneer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import tycoon.market.Auction;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/** Charges each account for what it has used since its meter was last read, at the bids that stood over that time. */
final class Metering {
    /** After an outage the gap is charged in steps, so that bids decay and run out much as they would have. */
    private static final long MAX_STEPS = 1000;

    /**
     * The kernel hands out the CPU in slices, so over a moment a VM has either far more than its entitlement or none.
     * Up to this much of the excess is left on the meter for the next period. Otherwise a tenant could cut its charge
     * by changing its bid hundreds of times a second.
     */
    private static final Duration SLICE = Duration.ofMillis(50);

    private record Stretch(Duration elapsed, Duration cpuTime) {
        double usage(Book book, VmId vm, Resource resource) {
            return book.usage(book.get(vm), resource, cpuTime.toNanos() / (double) elapsed.toNanos());
        }
    }

    private Metering() {}

    static Book close(Book before, Sample sample) {
        Book book = before.with(sample);
        Map<VmId, Stretch> stretches = stretches(book);
        Duration sinceLast = Duration.ofNanos(sample.atNanos() - before.sample().atNanos());
        before.stream()
                .filter(account -> account.phase() == Account.Phase.STOPPED && !sinceLast.isZero())
                .forEach(account -> stretches.put(account.vm(), new Stretch(sinceLast, Duration.ZERO)));
        long longest = stretches.values().stream()
                .mapToLong(stretch -> stretch.elapsed().dividedBy(Period.LENGTH))
                .max()
                .orElse(0);
        long steps = Math.max(1, Math.min(longest, MAX_STEPS));
        for (long step = 0; step < steps; step++) {
            for (Resource resource : Resource.values()) {
                book = charge(book, resource, stretches, steps);
            }
        }
        Book charged = book;
        return charged.map(account -> {
            Meter meter = meterAfter(account, stretches, sample).withDisk(charged.diskBytes(account));
            Stretch stretch = stretches.get(account.vm());
            return account.with(
                    stretch == null ? meter : meter.keeping(charged.memoryBytes(account), stretch.elapsed()));
        });
    }

    private static Map<VmId, Stretch> stretches(Book book) {
        long now = book.sample().atNanos();
        double cores = book.settings().capacity().cores();
        Map<VmId, Double> shares = book.shares(Resource.CPU);
        Map<VmId, Stretch> stretches = new HashMap<>();
        for (Account account : book.stream().filter(book::isUp).toList()) {
            VmReading reading = book.sample().of(account.vm()).orElseThrow();
            Meter meter = account.meter();
            if (meter.isFollowedBy(reading, now) && now != meter.atNanos()) {
                Duration elapsed = Duration.ofNanos(now - meter.atNanos());
                long used = reading.cpuTime().minus(meter.counter()).toNanos();
                double entitled = shares.getOrDefault(account.vm(), 0.0) * cores * elapsed.toNanos();
                boolean brief = elapsed.compareTo(Period.LENGTH.dividedBy(2)) < 0;
                double left = brief ? Math.max(0, Math.min(used - entitled, SLICE.toNanos() * cores)) : 0;
                stretches.put(account.vm(), new Stretch(elapsed, Duration.ofNanos(used - (long) left)));
            }
        }
        return stretches;
    }

    private static Book charge(Book book, Resource resource, Map<VmId, Stretch> stretches, long steps) {
        boolean free = book.settings().charging() == Charging.CONTENDED && !isContended(book, resource, stretches);
        Map<VmId, Double> shares = book.shares(resource);
        return book.map(account -> {
            Stretch stretch = stretches.get(account.vm());
            Double share = shares.get(account.vm());
            if (stretch == null || share == null || (free && !account.isReserved())) {
                return account;
            }
            Stake stake = account.stakes().in(resource);
            Rate charge = account.isReserved()
                    ? stake.bid().rate()
                    : Auction.charge(stake.bid().rate(), share, stretch.usage(book, account.vm(), resource));
            return account.with(account.stakes()
                    .with(resource, stake.charged(charge, stretch.elapsed().dividedBy(steps))));
        });
    }

    private static boolean isContended(Book book, Resource resource, Map<VmId, Stretch> stretches) {
        boolean cpu = resource == Resource.CPU;
        long claimants = 0;
        double slack = 1;
        for (Map.Entry<VmId, Stretch> entry : stretches.entrySet()) {
            double usage = entry.getValue().usage(book, entry.getKey(), resource);
            boolean waits = cpu && book.get(entry.getKey()).isFrozenAs(AccountStatus.Reason.OUTBID);
            claimants += usage >= Auction.IDLE_USAGE || waits ? 1 : 0;
            slack -= usage;
        }
        return Auction.isContended(
                claimants, cpu ? Math.min(slack, book.period().cpuSlack()) : slack);
    }

    private static Meter meterAfter(Account account, Map<VmId, Stretch> stretches, Sample sample) {
        Meter meter = account.meter();
        Stretch stretch = stretches.get(account.vm());
        if (stretch != null) {
            return meter.advanced(stretch.cpuTime(), sample.atNanos());
        }
        return sample.of(account.vm())
                .filter(reading ->
                        account.phase() != Account.Phase.OPEN || !meter.isFollowedBy(reading, sample.atNanos()))
                .map(reading -> meter.restartedAt(reading, sample.atNanos()))
                .orElse(meter);
    }
}
