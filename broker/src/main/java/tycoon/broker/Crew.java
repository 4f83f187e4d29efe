package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.broker.JobId;

/** Gives each job and VM its chores, and wakes those that a change concerns. */
record Crew(Means means, Chores chores) {
    private static final Duration BETWEEN_SWEEPS = Duration.ofMinutes(1);

    /** A bid that moves by less than this part waits for its steward's next round. */
    private static final double URGENT = 0.1;

    void start() {
        means.store().start(this::changed, this::wakeQueue);
        chores.wake("erasing old files", () -> this::sweep);
        chores.wake("repeating lost refunds", () -> new Restitution(means));
    }

    private void wakeQueue(long queue) {
        chores.wake("queue " + queue, () -> new Marshal(means, queue));
    }

    private void changed(Optional<Job> before, Job job) {
        if (before.filter(old -> old.isUnderWay() == job.isUnderWay()
                        && old.isOpen() == job.isOpen()
                        && old.backlog().results() == job.backlog().results())
                .isEmpty()) {
            job.contract().ticket().ifPresent(ticket -> wakeQueue(ticket.queue()));
        }
        if (before.filter(old -> concerns(old).equals(concerns(job))).isEmpty() && job.isOpen()) {
            chores.wake("job " + job.id(), () -> new Treasurer(means, job.id()));
        }
        boolean richer = before.filter(
                        old -> job.purse().available().exceeds(old.purse().available()))
                .isPresent();
        for (Vm vm : job.vms()) {
            Optional<Vm> was = before.flatMap(old -> old.vm(vm.number()));
            boolean moved = was.filter(old -> old.stage() == vm.stage()).isEmpty();
            if (moved
                    || richer
                    || was.filter(old -> Math.abs(vm.allotment().cpu()
                                            - old.allotment().cpu())
                                    > URGENT * old.allotment().cpu())
                            .isPresent()) {
                chores.wake("the account " + job.nameOf(vm), () -> new Steward(means, job.id(), vm.number()));
            }
            if (moved && vm.stage() == Vm.Stage.OPEN) {
                chores.wake(
                        "the tasks in " + job.nameOf(vm),
                        () -> new Foreman(means, job.id(), vm.number(), job.nameOf(vm)));
            } else if (moved) {
                means.links().close(job.nameOf(vm));
            }
        }
    }

    /** What a treasurer should act on at once when it changes. */
    private static List<Object> concerns(Job job) {
        return List.of(
                job.purse().deposits().size(),
                job.course().pace(),
                job.notes().grant().tasks(),
                job.notes().grant().rate(),
                job.isQueued() && job.purse().available().isZero(),
                job.course().ending().isPresent(),
                job.vms().stream()
                        .map(vm -> List.of(
                                vm.stage(),
                                vm.isSilent(),
                                job.course().ending().isPresent()
                                        && vm.work().attempts().isEmpty()))
                        .toList());
    }

    private Optional<Duration> sweep() {
        List<JobId> old = means.store()
                .read(sql -> new JobTable(sql).toErase(means.store().now()));
        for (JobId job : old) {
            means.files().erase(job);
            means.store().write(sql -> new JobTable(sql).erased(job));
        }
        return Optional.of(old.isEmpty() ? BETWEEN_SWEEPS : Duration.ZERO);
    }
}
