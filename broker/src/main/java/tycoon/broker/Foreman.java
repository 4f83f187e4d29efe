package tycoon.broker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;

/**
 * Keeps one VM at work. An attempt is stored before the VM is told of it, and the VM forgets one only after its outcome
 * is stored, so whatever a crash leaves between the two is put right by the next report.
 */
final class Foreman implements Chores.Chore {
    /** How soon a VM in which nothing ends notices new work, a time limit or a cancellation. */
    private static final Duration WAIT = Duration.ofMillis(500);

    private static final Duration AFTER_TROUBLE = Duration.ofSeconds(1);

    private final Means means;
    private final Store store;
    private final JobId id;
    private final int number;
    private final VmName name;
    private Duration wait = Duration.ZERO;
    private int slots = -1;
    private boolean setupCollected;
    private boolean maySuspend = true;

    Foreman(Means means, JobId id, int number, VmName name) {
        this.means = means;
        this.store = means.store();
        this.id = id;
        this.number = number;
        this.name = name;
    }

    @Override
    public Optional<Duration> step() {
        if (store.job(id).vm(number).filter(vm -> vm.stage() == Vm.Stage.OPEN).isEmpty()) {
            means.links().close(name);
            return Optional.empty();
        }
        try {
            Optional<Worker> link = means.links().to(name);
            if (link.isPresent()) {
                tend(link.get());
            } else {
                means.links().add(name, means.cluster().connect(name));
                wait = Duration.ZERO;
                slots = -1;
                maySuspend = true;
            }
            return Optional.of(Duration.ZERO);
        } catch (IOException | Failure e) {
            means.links().close(name);
            String cause = e instanceof Failure failure
                    ? failure.problem().cause()
                    : "the link to its VM broke (" + e.getMessage() + ")";
            store.change(
                    id,
                    change -> change.update(number, vm -> vm.with(vm.activity().troubled(change.now(), cause))));
            return Optional.of(AFTER_TROUBLE);
        }
    }

    private void tend(Worker worker) throws IOException {
        Worker.Report report = worker.await(wait);
        wait = WAIT;
        Optional<Worker.Ended> setup = report.ended().stream()
                .filter(ended -> ended.attempt() == Worker.SETUP)
                .findFirst();
        if (setup.isPresent() && !setupCollected) {
            means.files()
                    .keepSetupLogs(id, number, worker, setup.get().exitStatus().orElse(1) != 0);
            setupCollected = true;
        }
        if (setup.filter(ended -> ended.exitStatus().orElse(1) != 0).isPresent()) {
            setupFailed(setup.get());
        } else if (!report.prepared()) {
            store.change(id, change -> observe(change, report, false));
            worker.prepare(id, name.host(), store.job(id).spec(), means.files().inputs(id));
            wait = Duration.ZERO;
        } else if (report.queued().contains(Worker.SETUP)
                || report.running().stream().anyMatch(run -> run.attempt() == Worker.SETUP)) {
            store.change(id, change -> observe(change, report, false));
        } else {
            work(worker, report);
        }
    }

    /** A set-up step that has worked elsewhere failed for its host's sake. One that was cut off has proved nothing. */
    private void setupFailed(Worker.Ended setup) {
        String why = "the set-up step failed"
                + setup.exitStatus().stream()
                        .mapToObj(status -> " with status " + status)
                        .findFirst()
                        .orElse("")
                + means.files()
                        .lastSetupError(id)
                        .map(line -> " (" + line + ")")
                        .orElse("");
        store.change(id, change -> {
            boolean hopeless = setup.exitStatus().isPresent()
                    && !change.job().notes().setUp()
                    && change.job().backlog().lastAttempt() == 0
                    && change.job().wanted().stream().allMatch(vm -> vm.number() == number);
            if (hopeless) {
                Lifecycle.fail(change, why + "; see: tycoon logs " + id + " --setup");
            }
            Lifecycle.giveUp(change, number, JobEvent.Kind.HOST_LEFT, why);
        });
    }

    private void work(Worker worker, Worker.Report report) throws IOException {
        List<Worker.Ended> ended = report.ended().stream()
                .filter(attempt -> attempt.attempt() != Worker.SETUP)
                .toList();
        List<Outcomes.Harvest> harvests = harvest(worker, ended);
        Set<Long> known = Stream.of(
                        report.queued().stream(),
                        report.running().stream().map(Worker.Running::attempt),
                        ended.stream().map(Worker.Ended::attempt))
                .flatMap(attempts -> attempts)
                .collect(Collectors.toSet());
        Optional<Porter> porter = store.job(id).stages().map(stages -> new Porter(means, id, number, stages));
        if (porter.isPresent() && !harvests.isEmpty()) {
            // What it has made is on its shelves before the next stage's tasks are given out.
            List<Result> results = new ArrayList<>();
            store.change(id, change -> {
                harvests.forEach(harvest -> Outcomes.record(change, number, harvest));
                results.addAll(change.results());
            });
            porter.get().shelve(worker, results);
        }
        Job job = store.change(id, change -> {
            harvests.forEach(harvest -> Outcomes.record(change, number, harvest));
            observe(change, report, true);
            change.note(Notes::afterSetup);
            change.job().vm(number).filter(Vm::isWanted).ifPresent(vm -> Dispatch.assign(change, number));
        });
        Optional<Vm> vm = job.vm(number).filter(Vm::isWanted);
        if (vm.isEmpty()) {
            return;
        }
        List<Worker.Assignment> fresh = vm.get().work().attempts().stream()
                .filter(attempt -> !known.contains(attempt.number()))
                .map(attempt -> new Worker.Assignment(attempt.number(), attempt.index()))
                .toList();
        int allowed = job.isUnderWay() ? vm.get().allotment().slots() : 0;
        // Until the job has been planned, as after a restart, the VM keeps the slots that it had.
        if (!vm.get().allotment().equals(Allotment.NONE) && (!fresh.isEmpty() || allowed != slots)) {
            if (porter.isPresent()) {
                porter.get().supply(worker, fresh);
            }
            worker.start(fresh, allowed);
            slots = allowed;
        }
        suspend(worker, job, vm.get());
        List<Long> unwanted = Dispatch.unwanted(job, vm.get(), report, store.now());
        if (!unwanted.isEmpty()) {
            worker.kill(unwanted);
        }
        if (!ended.isEmpty()) {
            worker.forget(ended.stream().map(Worker.Ended::attempt).toList());
        }
    }

    /** Told again at each round, since an attempt may only since have started. */
    private void suspend(Worker worker, Job job, Vm vm) throws IOException {
        List<Long> suspended = vm.work().attempts().stream()
                .filter(Workload.Attempt::isSuspended)
                .map(Workload.Attempt::number)
                .toList();
        if (job.isQueued() && (maySuspend || !suspended.isEmpty())) {
            worker.suspend(suspended);
            maySuspend = !suspended.isEmpty();
        }
    }

    private List<Outcomes.Harvest> harvest(Worker worker, List<Worker.Ended> ended) throws IOException {
        Job job = store.job(id);
        List<Long> wanted = ended.stream()
                .filter(attempt -> attempt.hasFiles()
                        && job.vm(number)
                                .flatMap(vm -> vm.work().attempt(attempt.attempt()))
                                .isPresent())
                .map(Worker.Ended::attempt)
                .toList();
        if (wanted.isEmpty()) {
            return ended.stream()
                    .map(attempt -> new Outcomes.Harvest(attempt, List.of(), Optional.empty()))
                    .toList();
        }
        try (Spool spool = means.files()
                .spool(id, number, means.limits().maxJobBytes() - job.backlog().storedBytes())) {
            worker.collect(wanted, spool);
            spool.commit();
            return ended.stream()
                    .map(attempt -> new Outcomes.Harvest(
                            attempt, spool.pieces(attempt.attempt()), spool.fault(attempt.attempt())))
                    .toList();
        }
    }

    private void observe(Change change, Worker.Report report, boolean ready) {
        Map<Long, Duration> running = report.running().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Worker.Running::attempt, Worker.Running::ranFor, (first, second) -> first));
        boolean worked = !ready || report.ended().stream().anyMatch(ended -> ended.attempt() != Worker.SETUP);
        change.update(
                number,
                vm -> vm.with(new Activity(
                        ready,
                        running,
                        worked || !vm.work().attempts().isEmpty()
                                ? change.now()
                                : vm.activity().busyAt(),
                        Optional.empty())));
    }
}
