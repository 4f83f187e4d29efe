package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.RequestId;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;

/** Turns a VM's allotment into payments and changes of interval. Every bid is steady. */
final class Instalments {
    /** A bid that is within this part of its allotment is left alone. */
    private static final double TOLERANCE = 0.03;

    /** Memory and disk come first, since a VM that loses them loses work, and they cost little. */
    private static final List<Resource> ORDER = List.of(Resource.MEMORY, Resource.DISK, Resource.CPU);

    private Instalments() {}

    /** Whether a job's purse could run it for a second. */
    static boolean isUseful(Job job, Instant now) {
        Credits available = job.purse().available();
        return available.nanos() >= ORDER.size()
                && amount(available) >= job.pace() * Math.min(1, seconds(job.cover(now))) / 2;
    }

    /** The first payment for a VM, for as long as the purse reaches; nothing if that is no time at all. */
    static Optional<HostApi.OpeningBids> opening(Job job, Allotment allotment, Instant now) {
        Credits available = job.purse().available();
        if (available.nanos() < ORDER.size()) {
            return Optional.empty();
        }
        double seconds = Math.min(seconds(job.cover(now)), amount(available) / allotment.total());
        Credits disk = credits(allotment.disk() * seconds).min(available.minus(new Credits(2)));
        Credits memory =
                credits(allotment.memory() * seconds).min(available.minus(disk).minus(new Credits(1)));
        Credits cpu =
                credits(allotment.cpu() * seconds).min(available.minus(disk).minus(memory));
        return seconds < 0.25
                ? Optional.empty()
                : Optional.of(new HostApi.OpeningBids(cpu, memory, disk, interval(seconds), true));
    }

    /** Takes from the purse for each balance that would not last half as long as a payment should. */
    static void topUp(Change change, int number, AccountStatus account, Supplier<RequestId> ids) {
        double cover = seconds(change.job().cover(change.now()));
        for (Resource resource : ORDER) {
            Job job = change.job();
            double rate = job.vm(number).orElseThrow().allotment().bid(resource);
            double balance = amount(account.position(resource).balance());
            Credits more = credits(rate * cover - balance).min(job.purse().available());
            if (balance < rate * cover / 2 && !more.isZero()) {
                HostApi.Pace pace = new HostApi.Pace(
                        resource, interval((balance + amount(more)) / rate), Optional.of(true), change.now());
                change.put(job.with(job.purse().funding(more)));
                change.update(number, vm -> vm.with(Funding.topUp(ids.get(), more, pace)));
            }
        }
    }

    /** The changes of interval that bring an account's bids to its allotment. */
    static List<HostApi.Pace> repacings(Allotment allotment, AccountStatus account, Instant now) {
        List<HostApi.Pace> paces = new ArrayList<>();
        for (Resource resource : ORDER) {
            double rate = allotment.bid(resource);
            double balance = amount(account.position(resource).balance());
            if (rate > 0 && balance > 0) {
                Duration interval = interval(balance / rate);
                double reachable = balance / seconds(interval);
                if (Math.abs(account.position(resource).bid().toDouble() - reachable) > TOLERANCE * reachable) {
                    paces.add(new HostApi.Pace(resource, interval, Optional.of(true), now));
                }
            }
        }
        return paces;
    }

    private static double amount(Credits credits) {
        return credits.toDecimal().doubleValue();
    }

    /** At least the smallest amount, and at most a third of the largest, so that three make one payment. */
    private static Credits credits(double amount) {
        return new Credits(Math.max(1, Math.min((long) Math.ceil(amount * 1e9), Credits.MAX_AMOUNT.nanos() / 3)));
    }

    private static double seconds(Duration duration) {
        return (double) duration.toMillis() / 1000;
    }

    private static Duration interval(double seconds) {
        return Duration.ofMillis(
                Math.max(Bid.MIN_INTERVAL.toMillis(), Math.min((long) (seconds * 1000), Bid.MAX_INTERVAL.toMillis())));
    }
}
