package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import tycoon.broker.worker.Worker;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.host.AccountStatus;

/** A job as its owner sees it. */
final class Statuses {
    private Statuses() {}

    static JobStatus of(Job job, Instant now, boolean withHosts) {
        Course course = job.course();
        Credits budget = job.purse().budget();
        Credits refunded = job.purse().refunded();
        // Once it is over, whatever has not gone back counts as spent.
        Credits spent = budget.minus(refunded).minus(course.isOver() ? Credits.ZERO : job.unspent());
        JobStatus.Counts tasks = counts(job);
        JobStatus.State state = state(job, tasks);
        return new JobStatus(
                job.id(),
                job.spec().name(),
                job.owner(),
                state,
                reason(job, state).map(why -> Printable.of(why, 500)),
                budget,
                spent,
                refunded,
                course.isOver() ? spent.minus(job.purse().charged()) : Credits.ZERO,
                Rate.sum(job.wanted().stream()
                        .filter(vm -> !vm.isSilent())
                        .flatMap(vm -> vm.contact().account().stream())
                        .flatMap(account -> Stream.of(Resource.values())
                                .map(resource -> account.position(resource).bid()))),
                tasks,
                course.submitted(),
                course.deadline(),
                state == JobStatus.State.RUNNING ? expectedFinish(job, now) : Optional.empty(),
                course.pausedSince()
                        .map(since -> since.plus(job.spec().faultsOrUsual().waitForBoost())),
                course.ending().map(Course.Ending::time),
                course.ending().flatMap(Course.Ending::filesKeptUntil),
                withHosts ? job.wanted().stream().map(vm -> host(job, vm)).toList() : List.of(),
                job.contract().ticket().map(ticket -> ticket.placement().queue()),
                job.backlog().preemption(),
                job.spec().stages().map(stages -> stages.get(job.stage()).name()),
                job.contract().promise().map(Contract.Promise::kind));
    }

    private static JobStatus.Counts counts(Job job) {
        Backlog backlog = job.backlog();
        int total = job.spec().tasks().size();
        if (job.course().ending().isPresent()) {
            return new JobStatus.Counts(
                    total, 0, 0, backlog.done(), backlog.failed(), total - backlog.done() - backlog.failed());
        }
        int running = (int) running(job).values().stream()
                .filter(run -> !run.attempt().isSuspended())
                .count();
        return new JobStatus.Counts(total, job.unfinished() - running, running, backlog.done(), backlog.failed(), 0);
    }

    /** An attempt that has started, and where. */
    record Run(Vm vm, Workload.Attempt attempt, Duration ranFor) {
        TaskStatus status() {
            return new TaskStatus(
                    attempt.index(),
                    attempt.isSuspended() ? TaskStatus.State.SUSPENDED : TaskStatus.State.RUNNING,
                    Optional.of(vm.host()),
                    Optional.of(attempt.number()),
                    attempt.task().failures(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(ranFor),
                    Optional.empty());
        }
    }

    /** For each task that has started, by index, its oldest attempt on a VM that works, or else on any. */
    static SortedMap<Integer, Run> running(Job job) {
        Comparator<Run> preferred = Comparator.<Run, Boolean>comparing(
                        run -> run.vm().stall().isPresent())
                .thenComparingLong(run -> run.attempt().number());
        SortedMap<Integer, Run> runs = new TreeMap<>();
        for (Vm vm : job.vms()) {
            for (Workload.Attempt attempt : vm.work().attempts()) {
                Duration ranFor = vm.activity().running().get(attempt.number());
                if (ranFor != null) {
                    runs.merge(attempt.index(), new Run(vm, attempt, ranFor), BinaryOperator.minBy(preferred));
                }
            }
        }
        return runs;
    }

    private static JobStatus.State state(Job job, JobStatus.Counts tasks) {
        Course course = job.course();
        if (course.ending().isPresent()) {
            return course.isOver() ? course.ending().get().state() : JobStatus.State.REFUNDING;
        } else if (!job.isUnderWay()) {
            return JobStatus.State.STAGING;
        } else if (course.pausedSince().isPresent()) {
            return JobStatus.State.PAUSED;
        }
        return tasks.waiting() + tasks.running() > 0 && job.wanted().stream().anyMatch(Statuses::isWorking)
                ? JobStatus.State.RUNNING
                : JobStatus.State.WAITING;
    }

    private static boolean isWorking(Vm vm) {
        return vm.activity().ready()
                && vm.stall().isEmpty()
                && !vm.work().attempts().stream().allMatch(Workload.Attempt::isSuspended);
    }

    private static Optional<String> reason(Job job, JobStatus.State state) {
        return switch (state) {
            case STAGING -> Optional.of("its inputs have not all arrived");
            case PAUSED -> Optional.of("it is out of money");
            case RUNNING -> Optional.empty();
            case WAITING ->
                inQueue(job)
                        .or(() -> job.wanted().stream()
                                .filter(vm -> vm.fundings().stream()
                                                .noneMatch(funding -> funding.stage() == Funding.Stage.INTENDED)
                                        || job.notes().obstacle().isEmpty())
                                .min(Comparator.comparing(
                                        vm -> vm.work().attempts().isEmpty()))
                                .map(vm -> vm.host() + ": " + doing(job, vm))
                                .or(job.notes()::obstacle)
                                .or(() -> Optional.of("it is choosing hosts")));
            default -> job.course().ending().flatMap(Course.Ending::reason);
        };
    }

    private static Optional<String> inQueue(Job job) {
        Grant grant = job.notes().grant();
        return job.contract()
                .ticket()
                .filter(ticket -> grant.tasks() == 0 && grant.slots() > 0)
                .map(ticket -> (!grant.admitted()
                                ? "as many jobs run as may"
                                : job.suspended() > 0
                                        ? "its tasks are suspended for other jobs"
                                        : "no slot is free that it could use")
                        + " in the queue " + ticket.placement().queue());
    }

    static String doing(Job job, Vm vm) {
        if (vm.stall().isPresent()) {
            return vm.stall().get().what();
        } else if (vm.stage() == Vm.Stage.OPENING) {
            return "starting a VM";
        } else if (!vm.activity().ready()) {
            return vm.activity().running().containsKey(Worker.SETUP) ? "running the set-up step" : "getting ready";
        } else if (!vm.work().attempts().isEmpty()) {
            return isWorking(vm) ? "running" : "suspended";
        } else if (vm.allotment().slots() > 0) {
            return "idle";
        }
        long memory = job.spec().needsOrUsual().memoryBytes();
        return vm.contact()
                        .account()
                        .filter(account -> account.vm().memory().entitledBytes() < memory)
                        .isPresent()
                ? "the job's rate does not win " + Sizes.format(memory) + " of memory"
                : "dearer than the job's other hosts";
    }

    private static JobStatus.Host host(Job job, Vm vm) {
        Optional<AccountStatus.Position> cpu = vm.contact().account().map(AccountStatus::cpu);
        int running = (int) vm.work().attempts().stream()
                .filter(attempt -> vm.activity().running().containsKey(attempt.number()))
                .count();
        return new JobStatus.Host(
                vm.host(),
                Printable.of(doing(job, vm), 500),
                cpu.map(AccountStatus.Position::bid).orElse(Rate.ZERO),
                cpu.map(AccountStatus.Position::share).orElse(0.0),
                running,
                vm.work().finished());
    }

    /** If the tasks that are left take as long as the latest did, in as many slots as are at work. */
    private static Optional<Instant> expectedFinish(Job job, Instant now) {
        return job.backlog().typical().map(typical -> {
            int slots = job.wanted().stream()
                    .filter(Statuses::isWorking)
                    .mapToInt(vm -> Math.max(
                            1,
                            Math.min(
                                    vm.allotment().slots(), vm.work().attempts().size())))
                    .sum();
            Duration behind = running(job).values().stream()
                    .map(run -> Collections.min(List.of(run.ranFor(), typical)))
                    .reduce(Duration.ZERO, Duration::plus);
            return now.plus(
                    typical.multipliedBy(job.unfinished()).minus(behind).dividedBy(Math.min(slots, job.unfinished())));
        });
    }
}
