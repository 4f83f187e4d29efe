package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.agent.VmName;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/**
 * All that the broker knows of one job.
 *
 * @param vms those that exist or still have some of its money, in order of number
 * @param notes not stored
 */
record Job(
        JobId id,
        Name owner,
        JobSpec spec,
        Contract contract,
        Course course,
        Purse purse,
        Backlog backlog,
        List<Vm> vms,
        Notes notes) {
    Job with(Course newCourse) {
        return new Job(id, owner, spec, contract, newCourse, purse, backlog, vms, notes);
    }

    Job with(Purse newPurse) {
        return new Job(id, owner, spec, contract, course, newPurse, backlog, vms, notes);
    }

    Job with(Backlog newBacklog) {
        return new Job(id, owner, spec, contract, course, purse, newBacklog, vms, notes);
    }

    Job with(Notes newNotes) {
        return new Job(id, owner, spec, contract, course, purse, backlog, vms, newNotes);
    }

    Job withVms(Stream<Vm> newVms) {
        return new Job(id, owner, spec, contract, course, purse, backlog, newVms.toList(), notes);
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

    boolean isQueued() {
        return contract.ticket().isPresent();
    }

    Optional<Stages> stages() {
        return spec.stages().map(Stages::new);
    }

    /** The place of the stage that it is in. */
    int stage() {
        return stages().map(all -> all.of(backlog.results() + 1)).orElse(0);
    }

    /** How many of its tasks have been let start: all, but for those of later stages. */
    int released() {
        return stages().map(all -> all.before(stage() + 1)).orElse(spec.tasks().size());
    }

    /** How many tasks could start, and no VM has. */
    int unplaced() {
        return backlog.waiting(released());
    }

    /** How many tasks some VM has. */
    int placed() {
        return released() - backlog.results() - unplaced();
    }

    int suspended() {
        return (int) vms.stream()
                .flatMap(vm -> vm.work().attempts().stream())
                .filter(Workload.Attempt::isSuspended)
                .count();
    }

    /** How many of its tasks its VMs may have at once. */
    int width() {
        int own = Math.min(
                released() - backlog.results(), spec.tasks().maxRunning().orElse(Integer.MAX_VALUE));
        return isQueued() ? Math.min(own, notes.grant().tasks() + suspended()) : own;
    }

    /** What it is to bid, in credits a second. A stage's weight would be undone by catching up with the deadline. */
    double rate(Instant now) {
        return isQueued() || stages().isPresent() ? pace() : course.rate(unspent(), now);
    }

    /** The rate that it is meant to keep. */
    double pace() {
        return isQueued()
                ? notes.grant().rate()
                : course.pace().map(Rate::toDouble).orElse(0.0);
    }

    /** How long one payment to a host is to last. */
    Duration cover(Instant now) {
        return isQueued() ? Course.SHORTEST_COVER : course.cover(now);
    }

    /** What has not been charged, as far as is known. */
    Credits unspent() {
        return purse.uncommitted().plus(Credits.sum(vms.stream().map(Vm::unspent)));
    }
}
