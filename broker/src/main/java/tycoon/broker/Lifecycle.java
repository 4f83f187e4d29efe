package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Stage;

/** How a job starts, pauses, gives up VMs and ends. */
final class Lifecycle {
    /** How long a job waits for its inputs to begin arriving. */
    static final Duration STAGING = Duration.ofMinutes(10);

    /** How long a VM with tasks may be out of reach before they count as lost. */
    static final Duration LOST_AFTER = Duration.ofMinutes(5);

    /** How long a VM with nothing to do is kept. */
    static final Duration LINGER = Duration.ofSeconds(20);

    /** How long the VMs of a job that has ended have to give up their last logs, and then their credits. */
    static final Duration LAST_WORDS = Duration.ofSeconds(30);

    private static final Duration REST = Duration.ofMinutes(1);

    private Lifecycle() {}

    static void start(Change change) {
        Job job = change.job();
        spread(change, change.now().plus(job.course().span()));
        job.contract()
                .promise()
                .filter(promise -> promise.rate().toDouble() > change.job().pace())
                .ifPresent(promise ->
                        change.put(change.job().with(change.job().course().at(promise.rate()))));
    }

    /** Spreads what is unspent over the time to a deadline. Each stage gets as much of the time, and its weight's part of the money. */
    private static void spread(Change change, Instant until) {
        Job job = change.job();
        Course even = job.course().spreading(job.unspent(), change.now(), until);
        change.put(job.with(job.stages()
                .map(stages -> even.at(even.pace().orElseThrow().times(stages.emphasis(job.stage()))))
                .orElse(even)));
    }

    static void beginStage(Change change) {
        Job job = change.job();
        List<Stage> stages = job.spec().stages().orElseThrow();
        if (job.isUnderWay()) {
            change.put(job.with(job.backlog().forgettingTimes())
                    .with(job.course()
                            .at(job.course()
                                    .pace()
                                    .orElseThrow()
                                    .times(stages.get(job.stage()).weight()
                                            / stages.get(job.stage() - 1).weight()))));
            change.tell(
                    JobEvent.Kind.STAGE_BEGUN,
                    "The stage " + stages.get(job.stage()).name() + " begins.");
        }
    }

    static void boost(Change change, Entry hold, Optional<Duration> deadline) {
        if (change.job().isQueued()) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "job " + change.job().id() + " is paid for by its queue",
                    "Use 'tycoon queue fund', or raise the queue's rate.");
        }
        requireNotEnded(change.job());
        Job job = change.job().with(change.job().purse().depositing(hold));
        Instant until = deadline.map(change.now()::plus).orElse(job.course().deadlineAfterBoost(change.now()));
        change.put(job);
        if (job.isUnderWay()) {
            spread(change, until);
        }
        change.note(Notes::withoutRests);
        change.tell(JobEvent.Kind.BOOSTED, hold.payer() + " added " + hold.amount() + " credits.");
        pauseOrResume(change);
    }

    static void requireNotEnded(Job job) {
        if (job.course().ending().isPresent()) {
            throw new Failure(ErrorCode.NOT_RUNNING, "job " + job.id() + " has ended", "Submit it again.");
        }
    }

    /** Ends a job, unless it has ended. */
    static void end(Change change, JobStatus.State state, Optional<String> reason) {
        Job job = change.job();
        if (job.course().ending().isEmpty()) {
            change.put(job.with(job.course().with(new Course.Ending(state, reason, change.now(), Optional.empty()))));
            change.tell(
                    JobEvent.Kind.ENDED,
                    (state == JobStatus.State.FAILED
                                    ? "It has failed"
                                    : "It is " + state.name().toLowerCase(Locale.ROOT))
                            + reason.map(why -> ": " + why).orElse("") + ".");
            closeSpentVms(change);
        }
    }

    static void fail(Change change, String reason) {
        end(change, JobStatus.State.FAILED, Optional.of(reason));
    }

    /** Does whatever the passing of time calls for. */
    static void review(Change change) {
        Job job = change.job();
        if (job.course().ending().isPresent()) {
            closeSpentVms(change);
        } else if (!job.isQueued() && job.purse().refunded().equals(job.purse().budget())) {
            fail(change, "its token expired before the bank could be reached");
        } else if (job.isUnderWay()) {
            job.wanted().forEach(vm -> reviewVm(change, vm));
            pauseOrResume(change);
        } else if (job.notes()
                .inputsAwaitedSince()
                .filter(since -> change.now().isAfter(since.plus(STAGING)))
                .isPresent()) {
            fail(change, "its inputs did not arrive");
        }
    }

    private static void reviewVm(Change change, Vm vm) {
        Optional<Trouble> cutOff = vm.contact()
                .silence()
                .or(() -> vm.activity()
                        .trouble()
                        .filter(trouble -> vm.work().frozenSince().isEmpty()));
        boolean empty = vm.work().attempts().isEmpty();
        if (cutOff.filter(trouble -> trouble.hasLasted(empty ? Dispatch.STALLED_AFTER : LOST_AFTER, change.now()))
                .isPresent()) {
            lose(change, vm.number(), cutOff.get().what());
        } else if (empty
                && vm.stage() == Vm.Stage.OPEN
                && change.job().course().pausedSince().isEmpty()) {
            boolean lingered = change.now().isAfter(vm.activity().busyAt().plus(LINGER));
            if (lingered && (vm.allotment().slots() == 0 || vm.stall().isPresent())) {
                giveUp(change, vm.number(), JobEvent.Kind.HOST_LEFT, Statuses.doing(change.job(), vm));
            } else if (vm.activity().ready() && isSpare(change.job(), vm, lingered)) {
                release(change, vm.number(), JobEvent.Kind.HOST_LEFT, "it has nothing to do");
            }
        }
    }

    /** One idle VM stays to back up slow tasks, unless the busy ones need its credits. */
    private static boolean isSpare(Job job, Vm vm, boolean lingered) {
        if ((job.unplaced() > 0 && Dispatch.attempts(job) < job.width())
                || (!lingered && job.released() < job.spec().tasks().size())) {
            return false;
        }
        boolean needed = job.purse().available().isZero()
                && job.wanted().stream()
                        .anyMatch(other -> !other.work().attempts().isEmpty() && isBroke(other));
        boolean anotherIdle = job.wanted().stream()
                .anyMatch(other ->
                        other.number() != vm.number() && other.work().attempts().isEmpty());
        return needed
                || (lingered && (anotherIdle || !job.spec().faultsOrUsual().backups()));
    }

    private static boolean isBroke(Vm vm) {
        return vm.fundings().stream().noneMatch(Funding::isOnTheWay)
                && vm.contact()
                        .account()
                        .filter(account -> account.cpu().balance().isZero())
                        .isPresent();
    }

    private static void pauseOrResume(Change change) {
        Job job = change.job();
        List<Vm> reachable = job.vms().stream().filter(vm -> !vm.isSilent()).toList();
        boolean broke = job.isUnderWay()
                && job.purse().unclaimed().isEmpty()
                && !Instalments.isUseful(job, change.now())
                && (!job.isQueued() || job.notes().grant().dry());
        Optional<Instant> since = job.course().pausedSince();
        Duration patience = job.spec().faultsOrUsual().waitForBoost();
        if (since.isEmpty() && broke && reachable.stream().allMatch(vm -> vm.isWanted() && isBroke(vm))) {
            change.put(job.with(job.course().withPause(Optional.of(change.now()))));
            change.tell(
                    JobEvent.Kind.PAUSED,
                    "It is out of money, and waits " + Durations.format(patience) + " for: tycoon "
                            + job.contract()
                                    .ticket()
                                    .map(ticket ->
                                            "queue fund " + ticket.placement().queue())
                                    .orElse("boost " + job.id())
                            + " CREDITS");
        } else if (since.isPresent() && !broke) {
            change.put(job.with(job.course().withPause(Optional.empty())));
            change.tell(JobEvent.Kind.RESUMED, "It has money again.");
        } else if (since.filter(time -> !change.now().isBefore(time.plus(patience)))
                .isPresent()) {
            fail(change, "it ran out of money, and no boost came in " + Durations.format(patience));
        }
    }

    private static void closeSpentVms(Change change) {
        boolean late = change.now()
                .isAfter(change.job().course().ending().orElseThrow().time().plus(LAST_WORDS));
        for (Vm vm : change.job().wanted()) {
            if (late || vm.work().attempts().isEmpty() || vm.stall().isPresent()) {
                change.update(
                        vm.number(),
                        old -> old.with(Vm.Stage.CLOSING).with(old.work().withAttempts(Stream.of())));
            }
        }
    }

    /** Gives up a VM that has failed the job. */
    static void lose(Change change, int vm, String why) {
        giveUp(change, vm, JobEvent.Kind.HOST_LOST, why);
    }

    /** Gives up a VM, and leaves its host alone for a while. */
    static void giveUp(Change change, int number, JobEvent.Kind kind, String why) {
        change.job()
                .vm(number)
                .ifPresent(vm -> change.note(notes ->
                        notes.resting(vm.host(), new Notes.Rest(change.now().plus(REST), why))));
        release(change, number, kind, why);
    }

    private static void release(Change change, int number, JobEvent.Kind kind, String why) {
        change.job().vm(number).filter(Vm::isWanted).ifPresent(vm -> {
            vm.work()
                    .attempts()
                    .forEach(attempt -> Outcomes.withdraw(change, number, attempt.number(), attempt.task()));
            change.update(number, old -> old.with(Vm.Stage.CLOSING));
            change.tell(kind, "Left " + vm.host() + ": " + why + ".");
        });
    }

    /** Whether a job that has ended has all that its hosts will return without a long wait. */
    static boolean isReadyToRefund(Job job, Instant now) {
        return job.purse().unclaimed().isEmpty()
                && job.course()
                        .ending()
                        .filter(ending -> now.isAfter(ending.time().plus(LAST_WORDS.multipliedBy(2)))
                                || job.vms().stream().allMatch(vm -> !vm.isWanted() && vm.isSilent()))
                        .isPresent();
    }
}
