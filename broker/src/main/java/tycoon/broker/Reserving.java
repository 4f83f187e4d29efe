package tycoon.broker;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tycoon.market.Credits;
import tycoon.protocol.RequestId;
import tycoon.protocol.host.HostApi;

/** Takes a job's reserved shares, on all its hosts or on none. While they stand, the job bids for nothing else. */
final class Reserving {
    /** What goes to each of memory and disk, of a price that is for all three. */
    private static final int PARTS = 100;

    private Reserving() {}

    /** The share that a VM was opened with, if it is one of those that were promised. */
    static Optional<Contract.Site> siteOf(Job job, int vm) {
        return job.contract()
                .promise()
                .map(Contract.Promise::sites)
                .filter(sites -> vm <= sites.size())
                .map(sites -> sites.get(vm - 1));
    }

    static double cores(Job job, Contract.Site site) {
        return site.tasks()
                * new Admission.Vacancy(site.host(), HostApi.Vacancy.NONE)
                        .coresFor(job.spec().needsOrUsual());
    }

    /** Whether a VM's host holds, or is about to hold, its share. */
    static boolean stands(Job job, Vm vm) {
        return siteOf(job, vm.number()).isPresent()
                && vm.contact()
                        .account()
                        .map(account -> account.vm().reservedCores().isPresent())
                        .orElse(true);
    }

    /** Plans for a job that has a reservation, and returns false for any other, or once a host has let the job down. */
    static boolean plan(Change change, Supplier<RequestId> ids) {
        Job job = change.job();
        List<Contract.Site> sites =
                job.contract().promise().map(Contract.Promise::sites).orElse(List.of());
        if (sites.isEmpty()) {
            return false;
        } else if (job.course().lastVm() == 0) {
            if (job.purse().unclaimed().isEmpty()) {
                sites.forEach(site -> open(change, site, ids));
            }
            return true;
        }
        boolean begun = job.backlog().lastAttempt() > 0;
        boolean whole = job.wanted().stream().filter(vm -> stands(job, vm)).count() == sites.size();
        if (!begun && !whole) {
            Lifecycle.fail(
                    change,
                    "its share could not be reserved on every host, so it is on none"
                            + job.notes().rests().values().stream()
                                    .findFirst()
                                    .map(rest -> ": " + rest.why())
                                    .orElse(""));
            return true;
        } else if (!job.notes().rests().isEmpty()
                || job.wanted().isEmpty()
                || !job.wanted().stream().allMatch(vm -> stands(job, vm) && !vm.isSilent())) {
            return !begun;
        }
        boolean ready = begun || job.wanted().stream().allMatch(vm -> vm.stage() == Vm.Stage.OPEN);
        for (Vm vm : job.wanted()) {
            Contract.Site site = siteOf(job, vm.number()).orElseThrow();
            change.update(
                    vm.number(),
                    old -> old.with(new Allotment(
                            site.price().toDouble(), site.price().toDouble(), 0, 0, ready ? site.tasks() : 0)));
        }
        return true;
    }

    private static void open(Change change, Contract.Site site, Supplier<RequestId> ids) {
        Duration time = change.job().contract().promise().orElseThrow().time();
        long nanos = Math.max(
                PARTS,
                site.price()
                        .perSecond()
                        .multiply(BigDecimal.valueOf(time.toNanos()))
                        .setScale(0, RoundingMode.UP)
                        .longValueExact());
        Credits side = new Credits(nanos / PARTS);
        Bidder.open(
                change,
                site.host(),
                Allotment.NONE,
                Funding.opening(
                        ids.get(),
                        new HostApi.OpeningBids(new Credits(nanos).minus(side).minus(side), side, side, time, true)));
    }
}
