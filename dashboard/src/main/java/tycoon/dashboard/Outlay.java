package tycoon.dashboard;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;

/**
 * How fast a user spends.
 *
 * @param rate what their VMs pay and their jobs bid, without the jobs that a queue pays for
 * @param lasts how long their available credits, and those in their accounts and jobs, last at that rate; absent if for ever
 */
record Outlay(Rate rate, Optional<Duration> lasts) {
    static Outlay of(Credits available, List<AccountStatus> accounts, List<JobStatus> jobs) {
        List<AccountStatus.Position> bids = accounts.stream()
                .flatMap(account -> Stream.of(Resource.values()).map(account::position))
                .toList();
        List<JobStatus> paid = jobs.stream()
                .filter(job -> !job.state().isOver() && job.queue().isEmpty())
                .toList();
        Rate rate = Rate.sum(Stream.concat(
                bids.stream().map(AccountStatus.Position::spending),
                paid.stream().map(JobStatus::rate)));
        Credits placed = Credits.sum(Stream.concat(
                bids.stream().map(AccountStatus.Position::balance),
                paid.stream().map(job -> job.budget().minus(job.spent()).minus(job.refunded()))));
        return new Outlay(rate, rate.timeToSpend(available.plus(placed)));
    }
}
