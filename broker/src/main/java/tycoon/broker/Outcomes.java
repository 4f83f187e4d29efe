package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Durations;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

/** What the end of an attempt means for its task. The first attempt to decide a task gives its one result. */
final class Outcomes {
    /** A task that vanishes this often while it runs is taken to be the cause. */
    static final int MAX_LOSSES = 5;

    /**
     * An attempt that has ended, with what was collected of it.
     *
     * @param fault why it counts as failed whatever its status
     */
    record Harvest(Worker.Ended ended, List<Result.Piece> pieces, Optional<String> fault) {}

    private Outcomes() {}

    static void record(Change change, int number, Harvest harvest) {
        Optional<Vm> vm = change.job().vm(number);
        vm.flatMap(found -> found.work().attempt(harvest.ended().attempt()))
                .ifPresent(attempt -> record(change, vm.orElseThrow(), attempt, harvest));
    }

    private static void record(Change change, Vm vm, Workload.Attempt attempt, Harvest harvest) {
        JobSpec.Faults faults = change.job().spec().faultsOrUsual();
        OptionalInt status = harvest.ended().exitStatus();
        Backlog.Task task = attempt.task();
        Duration ran = vm.work().unfrozen(attempt, harvest.ended().ranFor(), change.now());
        boolean started =
                !harvest.ended().ranFor().isZero() || vm.activity().running().containsKey(attempt.number());
        Optional<String> failure = status.isPresent()
                ? harvest.fault().or(() -> failureOf(status.getAsInt()))
                : faults.timeLimit()
                        .filter(limit -> ran.compareTo(limit) >= 0)
                        .map(limit -> "it ran past its time limit of " + Durations.format(limit));
        Verdict verdict = new Verdict(vm, attempt, harvest, ran);
        if (status.isPresent() && failure.isEmpty()) {
            conclude(change, verdict, TaskStatus.State.DONE, failure);
        } else if (failure.isPresent()
                && (task.failures() >= faults.retries() || !change.job().isUnderWay())) {
            conclude(change, verdict, TaskStatus.State.FAILED, failure);
        } else if (failure.isPresent()) {
            withdraw(
                    change,
                    vm.number(),
                    attempt.number(),
                    new Backlog.Task(task.index(), task.failures() + 1, task.losses()));
        } else if (started && !change.job().isUnderWay()) {
            conclude(change, verdict, TaskStatus.State.CANCELLED, failure);
        } else if (started && task.losses() + 1 >= MAX_LOSSES) {
            conclude(
                    change,
                    verdict,
                    TaskStatus.State.FAILED,
                    Optional.of("it vanished " + MAX_LOSSES + " times, so it may be what brings its VM down"));
        } else {
            withdraw(
                    change,
                    vm.number(),
                    attempt.number(),
                    new Backlog.Task(task.index(), task.failures(), task.losses() + (started ? 1 : 0)));
        }
    }

    private static Optional<String> failureOf(int status) {
        return switch (status) {
            case 0 -> Optional.empty();
            case 126, 127 -> Optional.of("exit status " + status + ", as when its command cannot be found or run");
            case 137 -> Optional.of("it was killed, as when its host runs short of memory and it is over its share");
            default -> Optional.of("exit status " + status);
        };
    }

    private record Verdict(Vm vm, Workload.Attempt attempt, Harvest harvest, Duration ran) {}

    private static void conclude(Change change, Verdict verdict, TaskStatus.State state, Optional<String> reason) {
        Backlog.Task task = verdict.attempt().task();
        List<Result.Piece> pieces = verdict.harvest().pieces();
        changeAttempts(change, task.index(), attempt -> Stream.of());
        change.update(verdict.vm().number(), vm -> vm.with(vm.work().finishing()));
        Backlog backlog = change.job()
                .backlog()
                .counting(
                        state,
                        verdict.ran(),
                        pieces.stream().mapToLong(Result.Piece::length).sum());
        change.put(change.job().with(backlog));
        change.record(new Result(
                Result.VERSION,
                new TaskStatus(
                        task.index(),
                        state,
                        Optional.of(verdict.vm().host()),
                        Optional.of(verdict.attempt().number()),
                        task.failures() + (state == TaskStatus.State.FAILED ? 1 : 0),
                        verdict.harvest().ended().exitStatus().stream().boxed().findFirst(),
                        reason,
                        Optional.of(verdict.ran()),
                        Optional.of(backlog.results())),
                pieces));
        boolean stageEnded = change.job()
                .stages()
                .filter(stages -> stages.before(change.job().stage()) == backlog.results())
                .isPresent();
        if (stageEnded && backlog.failed() == 0) {
            Lifecycle.beginStage(change);
        } else if (change.job().unfinished() > 0 && !stageEnded) {
            return;
        } else if (backlog.failed() == 0) {
            Lifecycle.end(change, JobStatus.State.DONE, Optional.empty());
        } else {
            Lifecycle.fail(
                    change,
                    backlog.results() == 1
                            ? reason.orElseThrow()
                            : backlog.failed() + " of " + backlog.results() + " tasks failed");
        }
    }

    /** Takes an attempt away without a result. Its task goes back to the backlog, unless another attempt has it. */
    static void withdraw(Change change, int vm, long attempt, Backlog.Task task) {
        change.update(
                vm,
                old -> old.with(old.work()
                        .withAttempts(old.work().attempts().stream().filter(other -> other.number() != attempt))));
        if (!changeAttempts(change, task.index(), other -> Stream.of(other.of(task)))) {
            change.put(change.job().with(change.job().backlog().returning(List.of(task))));
        }
    }

    /** Replaces every attempt at a task, and says whether there was any. */
    private static boolean changeAttempts(
            Change change, int index, Function<Workload.Attempt, Stream<Workload.Attempt>> replacement) {
        List<Vm> holders = change.job().vms().stream()
                .filter(vm -> vm.work().attempts().stream().anyMatch(attempt -> attempt.index() == index))
                .toList();
        for (Vm vm : holders) {
            change.put(change.job()
                    .with(vm.with(vm.work()
                            .withAttempts(vm.work().attempts().stream()
                                    .flatMap(attempt -> attempt.index() == index
                                            ? replacement.apply(attempt)
                                            : Stream.of(attempt))))));
        }
        return !holders.isEmpty();
    }
}
