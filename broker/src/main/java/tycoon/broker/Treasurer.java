package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Following;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.bank.BankApi.HoldState;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.sls.Advertisement;

/** Keeps one job's account with the bank, and decides where it bids. The bank, and no host, is believed on what came back. */
final class Treasurer implements Chores.Chore {

    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration WHILE_REFUNDING = Duration.ofMillis(500);
    private static final Duration BETWEEN_RECKONINGS = Duration.ofSeconds(30);

    private final Means means;
    private final Store store;
    private final JobId id;
    private Instant reckoned;

    Treasurer(Means means, JobId id) {
        this.means = means;
        this.store = means.store();
        this.id = id;
        this.reckoned = store.now();
    }

    @Override
    public Optional<Duration> step() {
        if (means.bank().trust().charter().isRestoredSince(store.job(id).purse().origin())) {
            store.change(
                    id,
                    change -> Lifecycle.end(
                            change, JobStatus.State.FAILED, Optional.of("the bank was restored from a backup")));
        }
        Optional<String> bankTrouble = attempt(() -> {
            store.job(id).purse().unclaimed().forEach(this::claim);
            reckon(store.job(id));
        });
        List<Advertisement> live = new ArrayList<>();
        Job job = store.change(id, Lifecycle::review);
        Optional<String> searchTrouble = Bidder.wantsHosts(job, store.now())
                ? attempt(() -> live.addAll(means.cluster().live()))
                        .or(() -> Optional.of("no host is alive").filter(none -> live.isEmpty()))
                : Optional.empty();
        job = store.change(id, change -> {
            Bidder.plan(change, live, means::newId);
            bankTrouble
                    .or(() -> searchTrouble)
                    .ifPresent(cause -> change.note(notes -> notes.withObstacle(Optional.of(cause))));
        });
        if (Lifecycle.isReadyToRefund(job, store.now()) && attempt(this::refund).isPresent()) {
            return Optional.of(ROUND);
        }
        return next(store.job(id));
    }

    private Optional<Duration> next(Job job) {
        if (!job.isOpen()) {
            return Optional.empty();
        } else if (job.course().isOver()) {
            return Optional.of(job.vms().stream().allMatch(Vm::isSilent) ? BETWEEN_RECKONINGS.dividedBy(3) : ROUND);
        }
        return Optional.of(
                job.course().ending().isPresent() ? WHILE_REFUNDING : Following.pause(ROUND, means.random()));
    }

    /** Returns the cause if it failed. */
    private static Optional<String> attempt(Runnable calls) {
        try {
            calls.run();
            return Optional.empty();
        } catch (Failure e) {
            return Optional.of(e.problem().cause());
        }
    }

    private void claim(Purse.Deposit deposit) {
        boolean paid = cashier().claim(deposit);
        store.change(id, change -> {
            change.put(change.job().with(change.job().purse().claiming(deposit, paid)));
            if (!paid) {
                change.tell(
                        JobEvent.Kind.REFUNDED,
                        "A token of " + deposit.amount() + " credits had gone back to " + deposit.payer()
                                + " before the bank could be reached.");
            }
        });
    }

    /** Asks the bank how the holds stand: at once for VMs that are given up, and now and then for the others. A void one is all back. */
    private void reckon(Job job) {
        boolean due = Duration.between(reckoned, store.now()).abs().compareTo(BETWEEN_RECKONINGS) >= 0;
        List<Long> holds = job.vms().stream()
                .flatMap(vm -> vm.fundings().stream()
                        .filter(funding -> due || !vm.isWanted() || funding.stage() == Funding.Stage.RETURNED))
                .flatMap(funding -> funding.hold().stream())
                .toList();
        Map<Long, HoldState> states = new HashMap<>();
        for (int from = 0; from < holds.size(); from += Limits.MAX_ITEMS) {
            means.bank()
                    .holdStates(holds.subList(from, Math.min(holds.size(), from + Limits.MAX_ITEMS)))
                    .forEach(state -> states.put(state.hold(), state));
        }
        job.vms().stream()
                .flatMap(vm -> vm.fundings().stream())
                .forEach(funding -> funding.hold()
                        .filter(hold ->
                                means.bank().trust().charter().gapAt(hold).isPresent())
                        .ifPresent(hold -> states.put(
                                hold,
                                new HoldState(hold, funding.amount(), Credits.ZERO, funding.amount(), Credits.ZERO))));
        reckoned = due ? store.now() : reckoned;
        store.change(id, change -> book(change, states));
    }

    private static void book(Change change, Map<Long, HoldState> states) {
        for (Vm vm : change.job().vms()) {
            List<Funding> open = new ArrayList<>();
            for (Funding funding : vm.fundings()) {
                Optional<HoldState> state = funding.hold().map(states::get);
                if (state.filter(HoldState::isClosed).isPresent()) {
                    change.put(change.job()
                            .with(change.job()
                                    .purse()
                                    .closing(state.get().settled(), state.get().released())));
                } else {
                    open.add(funding.withSettled(state.map(HoldState::settled).orElse(funding.settled())));
                }
            }
            change.update(vm.number(), old -> old.withFundings(open.stream()));
        }
        // An account on a host that stays silent ends with its lease.
        change.put(change.job()
                .withVms(change.job().vms().stream()
                        .filter(vm -> vm.isWanted()
                                || !vm.fundings().isEmpty()
                                || (vm.stage() == Vm.Stage.CLOSING && !vm.isSilent()))));
    }

    private void refund() {
        store.job(id)
                .contract()
                .ticket()
                .ifPresent(ticket -> store.changeQueue(
                        ticket.queue(),
                        (queue, jobs) -> jobs.stream()
                                .filter(job -> job.job().id().equals(id))
                                .findFirst()
                                .map(job -> Marshalling.repay(queue, job))
                                .orElse(queue)));
        for (Optional<Purse.Refund> next = nextRefund(); next.isPresent(); next = nextRefund()) {
            send(next.get());
        }
        if (!store.job(id).course().isOver()) {
            means.files().eraseInputs(id);
            store.change(id, change -> {
                Course.Ending ending = change.job().course().ending().orElseThrow();
                change.put(change.job()
                        .with(change.job()
                                .course()
                                .with(new Course.Ending(
                                        ending.state(),
                                        ending.reason(),
                                        ending.time(),
                                        Optional.of(
                                                change.now().plus(means.limits().keepFiles()))))));
            });
        }
    }

    private Optional<Purse.Refund> nextRefund() {
        return store.change(
                        id,
                        change -> change.put(
                                change.job().with(change.job().purse().refunding(means.newId()))))
                .purse()
                .refund();
    }

    private void send(Purse.Refund refund) {
        cashier()
                .send(
                        refund,
                        made -> store.change(id, change -> {
                            change.put(change.job().with(change.job().purse().afterRefund(made)));
                            if (made) {
                                change.tell(
                                        JobEvent.Kind.REFUNDED,
                                        refund.amount() + " credits went back to " + refund.payee() + ".");
                            }
                        }));
    }

    private Cashier cashier() {
        return new Cashier(means.bank(), "job " + id);
    }
}
