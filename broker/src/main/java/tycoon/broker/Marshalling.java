package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tycoon.market.BestResponse;
import tycoon.market.Credits;
import tycoon.market.queue.Decision;
import tycoon.market.queue.Demand;
import tycoon.market.queue.Scheduler;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;

/** Puts the {@link Scheduler}'s plan for a queue into effect: its jobs' slots, rates and credits, and which tasks make way. */
final class Marshalling {
    /** A job that runs nothing but still has VMs bids as for this part of a slot, to keep their memory. */
    private static final double RESTING = 0.05;

    private Marshalling() {}

    /** Changes the queue's open jobs, and returns the queue as that leaves it. */
    static Queue plan(Queue queue, List<Change> jobs, List<Advertisement> live) {
        List<Change> active =
                jobs.stream().filter(job -> job.job().isUnderWay()).toList();
        if (active.isEmpty()) {
            return queue;
        }
        int slots = Scheduler.slots(
                sellers(active.stream().map(Change::job).toList(), live),
                queue.setup().rate().toDouble());
        List<Decision> plan = Scheduler.plan(
                queue.setup().rules(),
                slots,
                active.stream().map(job -> demand(job, live)).toList(),
                active.get(0).now());
        double[] parts = IntStream.range(0, active.size())
                .mapToDouble(index -> Math.max(
                        plan.get(index).running()
                                * (double) active.get(index)
                                        .job()
                                        .spec()
                                        .needsOrUsual()
                                        .cpus(),
                        active.get(index).job().wanted().isEmpty() ? 0 : RESTING))
                .toArray();
        double total = Math.max(RESTING, Arrays.stream(parts).sum());
        Purse purse = queue.purse();
        // Those with least go last, so that what they hand back is there for the others next time.
        for (int index : IntStream.range(0, parts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> -parts[job]))
                .toList()) {
            Change change = active.get(index);
            Decision decision = plan.get(index);
            double rate = queue.setup().rate().toDouble() * parts[index] / total;
            preempt(change, decision);
            purse = advance(purse, change, rate);
            Grant grant = new Grant(
                    decision.refill(), rate, decision.admitted(), purse.isEmpty(), slots, decision.starvedSince());
            change.note(notes -> notes.with(grant));
        }
        return queue.with(purse);
    }

    /** Each host, at what others than the queue spend there. */
    private static List<BestResponse.Seller> sellers(List<Job> jobs, List<Advertisement> live) {
        Map<Name, List<Vm>> own =
                jobs.stream().flatMap(job -> job.vms().stream()).collect(Collectors.groupingBy(Vm::host));
        return live.stream()
                .filter(host -> host.availability() == Advertisement.Availability.OPEN)
                .map(host -> {
                    List<Vm> vms = own.getOrDefault(host.host(), List.of());
                    List<AccountStatus.Position> bids = vms.stream()
                            .flatMap(vm -> vm.contact().account().stream())
                            .map(AccountStatus::cpu)
                            .toList();
                    // The jobs' accounts were read at different moments, and the least price is the least likely to
                    // count one twice.
                    double price = bids.stream()
                            .mapToDouble(bid -> bid.price().toDouble())
                            .min()
                            .orElse(host.cpu().price().toDouble());
                    double mine = bids.stream()
                            .mapToDouble(bid -> Math.max(
                                    bid.bid().toDouble(), bid.spending().toDouble()))
                            .sum();
                    return new BestResponse.Seller(
                            host.cpu().capacity(),
                            Math.max(0, price - mine),
                            host.cpu().reservePrice().toDouble(),
                            0);
                })
                .toList();
    }

    private static Demand demand(Change change, List<Advertisement> live) {
        Job job = change.job();
        QueueApi.Placement place = job.contract().ticket().orElseThrow().placement();
        List<Demand.Task> tasks = job.wanted().stream()
                .flatMap(vm -> vm.work().attempts().stream()
                        .map(attempt -> new Demand.Task(
                                attempt.number(),
                                attempt.given(),
                                ranFor(vm, attempt, change.now()),
                                attempt.isSuspended(),
                                attempt.suspensions())))
                .toList();
        int waiting = Math.max(
                0, Math.min(job.unplaced(), job.spec().tasks().maxRunning().orElse(Integer.MAX_VALUE) - job.placed()));
        return new Demand(
                job.id().number(),
                new Demand.Terms(
                        place.pool().map(Name::text),
                        place.weight(),
                        place.minimum(),
                        job.course().deadline()),
                new Demand.Shape(
                        job.spec().needsOrUsual().cpus(),
                        memoryOfATask(job),
                        job.backlog().typical()),
                canStart(change, live) ? waiting : 0,
                tasks,
                job.backlog().lastAttempt() > 0 || !job.wanted().isEmpty(),
                job.notes().grant().starvedSince());
    }

    /** One that no host will take must not keep slots from the others. */
    private static boolean canStart(Change change, List<Advertisement> live) {
        Job job = change.job();
        return !job.wanted().isEmpty()
                || live.stream()
                        .anyMatch(host -> Bidder.flaw(job, host, change.now()).isEmpty());
    }

    private static Duration ranFor(Vm vm, Workload.Attempt attempt, Instant now) {
        return vm.work().unfrozen(attempt, vm.activity().running().getOrDefault(attempt.number(), Duration.ZERO), now);
    }

    /** What was asked for, or what the tasks are seen to use if that is more. */
    private static long memoryOfATask(Job job) {
        return job.wanted().stream()
                .filter(vm -> !vm.work().attempts().isEmpty())
                .flatMap(vm -> vm
                        .contact()
                        .account()
                        .map(account -> account.vm().memory().usedBytes()
                                / vm.work().attempts().size())
                        .stream())
                .reduce(job.spec().needsOrUsual().memoryBytes(), Math::max);
    }

    private static void preempt(Change change, Decision decision) {
        Duration lost = Duration.ZERO;
        for (Vm vm : change.job().wanted()) {
            change.update(
                    vm.number(),
                    old -> old.with(old.work()
                            .withAttempts(old.work().attempts().stream()
                                    .map(attempt -> decision.suspend().contains(attempt.number())
                                            ? attempt.suspended(change.now())
                                            : decision.resume().contains(attempt.number())
                                                    ? attempt.resumed(change.now())
                                                    : attempt))));
            for (Workload.Attempt attempt : vm.work().attempts()) {
                if (decision.kill().contains(attempt.number())) {
                    lost = lost.plus(ranFor(vm, attempt, change.now()));
                    Outcomes.withdraw(change, vm.number(), attempt.number(), attempt.task());
                }
            }
        }
        if (!decision.suspend().isEmpty()) {
            change.tell(
                    JobEvent.Kind.PREEMPTED,
                    "To make way for another job, tasks are suspended: "
                            + decision.suspend().size() + ".");
        }
        if (!decision.kill().isEmpty()) {
            change.tell(
                    JobEvent.Kind.PREEMPTED,
                    "Suspended tasks hold all the memory that they may, so tasks are killed and will run again: "
                            + decision.kill().size() + ". That loses " + Durations.format(lost) + " of work.");
        }
        if (!decision.suspend().isEmpty() || !decision.kill().isEmpty()) {
            change.put(change.job()
                    .with(change.job()
                            .backlog()
                            .preempted(
                                    decision.suspend().size(), decision.kill().size(), lost)));
        }
    }

    /** Keeps between one and four payments in a job's purse, so that most rounds move nothing. */
    private static Purse advance(Purse queue, Change change, double rate) {
        Purse job = change.job().purse();
        Credits payment = new Credits((long) Math.min(
                Math.ceil(rate * Course.SHORTEST_COVER.toSeconds() * 1e9), (double) Credits.MAX_AMOUNT.nanos()));
        Credits wanted = payment.plus(payment);
        if (payment.exceeds(job.available()) || job.available().exceeds(wanted.plus(wanted))) {
            Credits more = wanted.minus(job.available()).min(queue.available());
            change.put(change.job().with(job.advanced(more)));
            return more.nanos() < 0 ? queue.closing(Credits.ZERO, Credits.ZERO.minus(more)) : queue.funding(more);
        }
        return queue;
    }

    /** Takes back all that a job that has ended has left. */
    static Queue repay(Queue queue, Change change) {
        Credits rest = change.job().purse().available();
        if (!rest.isZero()) {
            change.put(change.job().with(change.job().purse().repaid()));
            change.tell(JobEvent.Kind.REFUNDED, rest + " credits went back to the queue " + queue.name() + ".");
        }
        return queue.with(queue.purse().closing(Credits.ZERO, rest));
    }

    static QueueApi.QueueStatus status(Queue queue, List<Job> jobs, Instant now) {
        Credits left = queue.purse()
                .uncommitted()
                .plus(Credits.sum(
                        jobs.stream().filter(job -> !job.course().isOver()).map(Job::unspent)));
        List<Job> active =
                jobs.stream().filter(job -> job.course().ending().isEmpty()).toList();
        return new QueueApi.QueueStatus(
                queue.name(),
                queue.owner(),
                queue.closing(),
                queue.setup(),
                queue.purse().budget(),
                queue.purse().budget().minus(queue.purse().refunded()).minus(left),
                left,
                active.stream()
                        .mapToInt(job -> job.notes().grant().slots())
                        .max()
                        .orElse(0),
                active.stream()
                        .map(job -> {
                            JobStatus status = Statuses.of(job, now, false);
                            return new QueueApi.Occupant(
                                    job.id(),
                                    job.owner(),
                                    job.contract()
                                            .ticket()
                                            .orElseThrow()
                                            .placement()
                                            .pool(),
                                    status.tasks().running(),
                                    job.suspended(),
                                    Math.max(0, status.tasks().waiting() - job.suspended()),
                                    status.rate());
                        })
                        .toList());
    }
}
