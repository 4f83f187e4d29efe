package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.broker.worker.Worker;
import tycoon.market.queue.Locality;

/** Decides which tasks a VM runs. A VM takes work when it has room, so a fast one takes more. */
final class Dispatch {
    /** How long a VM may be silent or frozen before its tasks are also started elsewhere. */
    static final Duration STALLED_AFTER = Duration.ofSeconds(15);

    /** Short tasks are queued this far ahead, so that a slot never waits for a commit. */
    private static final Duration AHEAD = Duration.ofMillis(400);

    private static final int MAX_AHEAD_PER_SLOT = 32;

    /** A task is slow once it has taken twice the typical time and this much more. */
    private static final Duration SLACK = Duration.ofSeconds(3);

    private static final int LOOK_AHEAD = 64;

    private Dispatch() {}

    static int attempts(Job job) {
        return job.vms().stream().mapToInt(vm -> vm.work().attempts().size()).sum();
    }

    /** Fills a VM's slots: with tasks that wait, or else with second runs of those that others are slow to finish. */
    static void assign(Change change, int number) {
        Job job = change.job();
        Vm vm = job.vm(number).orElseThrow();
        if (!job.isUnderWay() || vm.stall().isPresent()) {
            return;
        }
        int held = vm.work().attempts().size();
        Backlog.Taken taken = take(
                change,
                vm,
                Math.max(0, Math.min(job.width() - job.placed(), vm.allotment().slots() * depth(job) - held)));
        job = change.job();
        List<Backlog.Task> tasks = new ArrayList<>(taken.tasks());
        int free = vm.allotment().slots() - held - tasks.size();
        if (free > 0) {
            Set<Integer> own =
                    vm.work().attempts().stream().map(Workload.Attempt::index).collect(Collectors.toSet());
            Stream.concat(stranded(job, change.now()).stream(), slow(job, change.now()))
                    .filter(task -> own.add(task.index()))
                    .limit(free)
                    .forEach(tasks::add);
        }
        if (!tasks.isEmpty()) {
            long first = job.backlog().lastAttempt() + 1;
            Stream<Workload.Attempt> fresh = IntStream.range(0, tasks.size())
                    .mapToObj(place -> new Workload.Attempt(
                            first + place,
                            tasks.get(place),
                            change.now(),
                            vm.work().frozenUntil(change.now()),
                            Optional.empty()));
            change.put(job.with(taken.rest().attempting(tasks.size()))
                    .with(vm.with(vm.work().withAttempts(Stream.concat(vm.work().attempts().stream(), fresh)))));
        }
    }

    /** The next tasks or, in a stage that reads another, those of the next few whose inputs the VM is best placed for. */
    private static Backlog.Taken take(Change change, Vm vm, int room) {
        Job job = change.job();
        if (job.stage() == 0 || room == 0) {
            return job.backlog().take(job.spec().tasks(), job.released(), room);
        }
        Stages stages = job.stages().orElseThrow();
        Shelves shelves = job.notes().shelves();
        Backlog.Taken next = job.backlog().take(job.spec().tasks(), job.released(), room + LOOK_AHEAD);
        List<Backlog.Task> chosen = Locality.choose(
                next.tasks(),
                room,
                task -> job.wanted().stream()
                        .anyMatch(other -> other.stall().isEmpty()
                                && other.allotment().slots() > 0
                                && shelves.count(other.number(), stages.readBy(task.index()))
                                        > shelves.count(vm.number(), stages.readBy(task.index()))),
                Optional.ofNullable(shelves.passedOver().get(vm.number())),
                change.now());
        change.note(notes -> notes.with(shelves.passingOver(
                vm.number(),
                Optional.of(change.now())
                        .filter(now ->
                                chosen.size() < Math.min(room, next.tasks().size())))));
        return new Backlog.Taken(
                chosen,
                next.rest()
                        .returning(next.tasks().stream()
                                .filter(task -> !chosen.contains(task))
                                .toList()));
    }

    /** How many attempts a slot holds. Near the end it is one, so that the last tasks go to whoever is free. */
    private static int depth(Job job) {
        long fitting = job.backlog()
                .typical()
                .map(typical -> AHEAD.toNanos() / Math.max(1, typical.toNanos()))
                .orElse(0L);
        int slots = job.wanted().stream().mapToInt(vm -> vm.allotment().slots()).sum();
        return 1 + (int) Math.min(Math.min(fitting, MAX_AHEAD_PER_SLOT), job.unplaced() / (2L * Math.max(1, slots)));
    }

    private static boolean isStalled(Vm vm, Instant now) {
        return vm.stall().filter(stall -> stall.hasLasted(STALLED_AFTER, now)).isPresent();
    }

    /** The tasks that only stalled VMs have, if they may be started again meanwhile. */
    static List<Backlog.Task> stranded(Job job, Instant now) {
        if (!job.spec().faultsOrUsual().backups() || job.vms().stream().noneMatch(vm -> isStalled(vm, now))) {
            return List.of();
        }
        Set<Integer> seen = job.vms().stream()
                .filter(vm -> !isStalled(vm, now))
                .flatMap(vm -> vm.work().attempts().stream())
                .map(Workload.Attempt::index)
                .collect(Collectors.toCollection(HashSet::new));
        return job.vms().stream()
                .flatMap(vm -> vm.work().attempts().stream())
                .map(Workload.Attempt::task)
                .filter(task -> seen.add(task.index()))
                .toList();
    }

    /** The tasks that have one attempt and are taking far longer than the others did, the longest first. */
    private static Stream<Backlog.Task> slow(Job job, Instant now) {
        if (!job.spec().faultsOrUsual().backups() || job.backlog().typical().isEmpty() || job.isQueued()) {
            return Stream.of();
        }
        Instant latest = now.minus(job.backlog().typical().get().multipliedBy(2).plus(SLACK));
        return job.vms().stream()
                .flatMap(vm -> vm.work().attempts().stream())
                .collect(Collectors.groupingBy(Workload.Attempt::index))
                .values()
                .stream()
                .filter(attempts ->
                        attempts.size() == 1 && attempts.get(0).given().isBefore(latest))
                .map(attempts -> attempts.get(0))
                .sorted(Comparator.comparingLong(Workload.Attempt::number))
                .map(Workload.Attempt::task);
    }

    /** The attempts in a report that are to be ended: those that are not wanted, are over their time, or would start sooner elsewhere. */
    static List<Long> unwanted(Job job, Vm vm, Worker.Report report, Instant now) {
        Map<Long, Workload.Attempt> wanted = job.isUnderWay()
                ? vm.work().attempts().stream().collect(Collectors.toMap(Workload.Attempt::number, attempt -> attempt))
                : Map.of();
        Optional<Duration> limit = job.spec().faultsOrUsual().timeLimit();
        boolean soonerElsewhere = vm.allotment().slots() == 0
                || (job.unplaced() == 0
                        && job.wanted().stream()
                                .anyMatch(other -> other.number() != vm.number()
                                        && other.activity().ready()
                                        && other.stall().isEmpty()
                                        && other.work().attempts().size()
                                                < other.allotment().slots()));
        Stream<Long> running = report.running().stream()
                .filter(run -> Optional.ofNullable(wanted.get(run.attempt()))
                        .map(attempt -> limit.filter(time -> vm.work()
                                                .unfrozen(attempt, run.ranFor(), now)
                                                .compareTo(time)
                                        >= 0)
                                .isPresent())
                        .orElse(true))
                .map(Worker.Running::attempt);
        Stream<Long> queued = report.queued().stream()
                .filter(number -> Optional.ofNullable(wanted.get(number))
                        .map(attempt ->
                                soonerElsewhere && now.isAfter(attempt.given().plus(SLACK)))
                        .orElse(true));
        return Stream.concat(running, queued)
                .filter(attempt -> attempt != Worker.SETUP)
                .toList();
    }
}
