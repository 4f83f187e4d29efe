package tycoon.broker;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.agent.VmName;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/**
 * All that the broker knows of one job.
 *
 * @param vms those that exist or still have some of its money, in order of number
 * @param notes not stored
 */
record Job(JobId id, Name owner, JobSpec spec, Course course, Purse purse, Backlog backlog, List<Vm> vms, Notes notes) {
    Job with(Course newCourse) {
        return new Job(id, owner, spec, newCourse, purse, backlog, vms, notes);
    }

    Job with(Purse newPurse) {
        return new Job(id, owner, spec, course, newPurse, backlog, vms, notes);
    }

    Job with(Backlog newBacklog) {
        return new Job(id, owner, spec, course, purse, newBacklog, vms, notes);
    }

    Job with(Notes newNotes) {
        return new Job(id, owner, spec, course, purse, backlog, vms, newNotes);
    }

    Job withVms(Stream<Vm> newVms) {
        return new Job(id, owner, spec, course, purse, backlog, newVms.toList(), notes);
    }

    /** With a VM added, or in place of the one of its number. */
    Job with(Vm vm) {
        return withVms(
                vm(vm.number()).isPresent()
                        ? vms.stream().map(old -> old.number() == vm.number() ? vm : old)
                        : Stream.concat(vms.stream(), Stream.of(vm)));
    }

    Optional<Vm> vm(int number) {
        return vms.stream().filter(vm -> vm.number() == number).findFirst();
    }

    /** The VMs that have not been given up. */
    List<Vm> wanted() {
        return vms.stream().filter(Vm::isWanted).toList();
    }

    VmName nameOf(Vm vm) {
        return new VmName(vm.host(), new Name("job" + id + "-" + vm.number()));
    }

    /** Whether it has its inputs and has not ended. */
    boolean isUnderWay() {
        return course.pace().isPresent() && course.ending().isEmpty();
    }

    /** Whether anything at all is left to do for it. */
    boolean isOpen() {
        return !course.isOver() || !vms.isEmpty() || !purse.isEmpty();
    }

    int unfinished() {
        return spec.tasks().size() - backlog.results();
    }

    /** How many tasks no VM has. */
    int unplaced() {
        return backlog.waiting(spec.tasks());
    }

    /** How many of its tasks could run at once. */
    int width() {
        return Math.min(unfinished(), spec.tasks().maxRunning().orElse(Integer.MAX_VALUE));
    }

    /** What has not been charged, as far as is known. */
    Credits unspent() {
        return purse.uncommitted().plus(Credits.sum(vms.stream().map(Vm::unspent)));
    }
}
