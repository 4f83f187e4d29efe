package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;
import tycoon.service.Outcome;

/** Keeps one VM's account on its host: opens it, funds it, holds its bids to its allotment, and deletes it. */
final class Steward implements Chores.Chore {
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration WHILE_LOST = Duration.ofSeconds(5);

    /** A host deletes and refunds the account of a broker that has been gone this long. */
    private static final Duration LEASE = Duration.ofDays(1);

    private static final Duration AFTER_REFUSAL = Duration.ofMinutes(1);

    private final Means means;
    private final Store store;
    private final JobId id;
    private final int number;
    private Instant refusedUntil = Instant.EPOCH;

    Steward(Means means, JobId id, int number) {
        this.means = means;
        this.store = means.store();
        this.id = id;
        this.number = number;
    }

    @Override
    public Optional<Duration> step() {
        carryAll();
        Optional<Vm> vm = vm().filter(found -> found.stage() != Vm.Stage.CLOSED);
        if (vm.isEmpty()) {
            return Optional.empty();
        } else if (vm.get().isWanted()) {
            tend(vm.get());
            return Optional.of(ROUND);
        } else if (vm.get().fundings().stream().noneMatch(Funding::isOnTheWay)) {
            delete(vm.get());
        }
        return Optional.of(WHILE_LOST);
    }

    private Optional<Vm> vm() {
        return store.job(id).vm(number);
    }

    private Name account(Vm vm) {
        return store.job(id).nameOf(vm).account();
    }

    /** Takes each funding as far as it will go. */
    private void carryAll() {
        for (Funding funding : vm().map(Vm::fundings).orElse(List.of())) {
            boolean advanced = funding.isOnTheWay();
            while (advanced) {
                Optional<Vm> vm = vm();
                advanced = vm.flatMap(found -> found.fundings().stream()
                                .filter(kept -> kept.id().equals(funding.id()))
                                .findFirst())
                        .filter(latest -> advance(vm.orElseThrow(), latest))
                        .isPresent();
            }
        }
    }

    private boolean advance(Vm vm, Funding funding) {
        return switch (funding.stage()) {
            case INTENDED -> hold(vm, funding);
            case HELD -> vm.isWanted() ? deliver(vm, funding) : mark(funding.with(Funding.Stage.REFUSED), change -> {});
            case REFUSED ->
                ask(vm, host -> host.returnHold(funding.receipt().orElseThrow()))
                                .isPresent()
                        && mark(funding.with(Funding.Stage.RETURNED), change -> {});
            case CREDITED, RETURNED -> false;
        };
    }

    /** Records how far a funding has come, unless the bank has closed its hold meanwhile. */
    private boolean mark(Funding funding, Consumer<Change> more) {
        store.change(id, change -> {
            change.update(
                    number,
                    vm -> vm.fundings().stream().anyMatch(kept -> kept.id().equals(funding.id()))
                            ? vm.with(funding)
                            : vm);
            more.accept(change);
        });
        return true;
    }

    /** Even a VM that is given up gets its hold, since an earlier try may have reached the bank. */
    private boolean hold(Vm vm, Funding funding) {
        Receipt receipt;
        try {
            receipt = means.bank()
                    .hold(
                            funding.id(),
                            List.of(new BankApi.Payment(vm.host(), funding.amount(), Optional.of("job " + id))
                                    .outOf(store.job(id).purse().origin())))
                    .get(0);
        } catch (Failure e) {
            store.change(id, change -> {
                change.note(notes -> notes.withObstacle(Optional.of(e.problem().cause())));
                if (e.code().isVerdict()) {
                    change.update(
                            number,
                            old -> old.withFundings(old.fundings().stream()
                                    .filter(kept -> !kept.id().equals(funding.id()))));
                    change.put(change.job().with(change.job().purse().closing(Credits.ZERO, funding.amount())));
                    refused(change, funding, e.problem());
                }
            });
            return false;
        }
        return mark(funding.held(receipt), change -> {});
    }

    private boolean deliver(Vm vm, Funding funding) {
        Receipt receipt = funding.receipt().orElseThrow();
        Optional<Outcome<AccountStatus>> outcome = ask(
                vm,
                host -> funding.opening().isPresent()
                        ? host.create(
                                funding.id(),
                                new HostApi.NewAccount(
                                        account(vm),
                                        receipt,
                                        funding.opening().get(),
                                        List.of(means.cluster().loginKey()),
                                        store.job(id).spec().needsOrUsual().image(),
                                        Optional.empty(),
                                        Optional.of(LEASE),
                                        store.job(id).spec().needsOrUsual().kind(),
                                        Reserving.siteOf(store.job(id), number)
                                                .map(site -> Reserving.cores(store.job(id), site))))
                        : host.fund(
                                funding.id(),
                                new HostApi.Funding(
                                        account(vm), receipt, funding.pace().orElseThrow())));
        if (outcome.isEmpty()) {
            return false;
        } else if (outcome.get() instanceof Outcome.Refusal<AccountStatus> refusal) {
            return mark(funding.with(Funding.Stage.REFUSED), change -> refused(change, funding, refusal.problem()));
        }
        return mark(funding.with(Funding.Stage.CREDITED), change -> {
            heard(change, outcome.get().get());
            if (change.job()
                            .vm(number)
                            .filter(found -> found.stage() == Vm.Stage.OPENING)
                            .isPresent()
                    && !outcome.get().get().isBooting()) {
                open(change, vm);
            }
        });
    }

    private void open(Change change, Vm vm) {
        if (change.job().vm(number).filter(Vm::isWanted).isPresent()) {
            change.update(number, old -> old.with(Vm.Stage.OPEN).with(Activity.at(change.now())));
            change.tell(JobEvent.Kind.HOST_ADDED, "It has a VM on " + vm.host() + ".");
        }
    }

    private void refused(Change change, Funding funding, Problem problem) {
        refusedUntil = change.now().plus(AFTER_REFUSAL);
        if (funding.opening().isPresent()) {
            Lifecycle.giveUp(change, number, JobEvent.Kind.HOST_LEFT, problem.cause());
        }
    }

    private void tend(Vm vm) {
        Optional<Outcome<AccountStatus>> outcome = ask(vm, host -> host.renew(account(vm)));
        if (outcome.isEmpty()) {
            return;
        } else if (outcome.get() instanceof Outcome.Refusal<AccountStatus>) {
            // An account that is being opened is not there yet, unless its hold has been closed under it.
            if (vm.stage() == Vm.Stage.OPEN || vm.fundings().isEmpty()) {
                store.change(id, change -> Lifecycle.lose(change, number, "its account there is gone"));
            }
            return;
        }
        AccountStatus account = outcome.get().get();
        Job job = store.change(id, change -> {
            heard(change, account);
            if (account.reason().equals(Optional.of(AccountStatus.Reason.DRAINED))) {
                Lifecycle.lose(change, number, "it has been drained");
            } else if (vm.stage() == Vm.Stage.OPENING && vm.fundings().stream().noneMatch(Funding::isOnTheWay)) {
                if (!account.isBooting()) {
                    open(change, vm);
                } else if (change.now().isAfter(vm.activity().busyAt().plus(AccountStatus.LONGEST_BOOT))) {
                    Lifecycle.lose(change, number, "its machine did not boot");
                }
            } else if (mayTopUp(change, account)) {
                Instalments.topUp(change, number, account, means::newId);
            }
        });
        if (job.vm(number).filter(Steward::isSettled).isEmpty()) {
            carryAll();
        }
        vm().filter(found -> found.stage() == Vm.Stage.OPEN).ifPresent(this::repace);
    }

    private boolean mayTopUp(Change change, AccountStatus account) {
        return change.job().isUnderWay()
                && account.vm().reservedCores().isEmpty()
                && change.now().isAfter(refusedUntil)
                && change.job().vm(number).filter(Steward::isSettled).isPresent();
    }

    private static boolean isSettled(Vm vm) {
        return vm.stage() == Vm.Stage.OPEN && vm.fundings().stream().noneMatch(Funding::isOnTheWay);
    }

    private void repace(Vm vm) {
        for (HostApi.Pace pace : vm.contact()
                .account()
                .filter(account -> account.vm().reservedCores().isEmpty())
                .map(account -> Instalments.repacings(vm.allotment(), account, store.now()))
                .orElse(List.of())) {
            ask(vm, host -> host.setInterval(account(vm), pace))
                    .filter(Outcome.Answer.class::isInstance)
                    .ifPresent(answer -> store.change(id, change -> heard(change, answer.get())));
        }
    }

    private void delete(Vm vm) {
        if (ask(vm, host -> host.delete(account(vm))).isPresent()) {
            means.cluster().forget(store.job(id).nameOf(vm));
            store.change(
                    id,
                    change -> change.update(
                            number,
                            old -> old.with(Vm.Stage.CLOSED)
                                    .with(new Contact(old.contact().account(), Optional.empty()))));
        }
    }

    private void heard(Change change, AccountStatus account) {
        change.update(
                number,
                vm -> vm.with(new Contact(Optional.of(account), Optional.empty()))
                        .with(vm.work().frozen(account.state() == AccountStatus.State.FROZEN, change.now())));
    }

    /** The host's verdict; empty, and noted as silence, if it gave none. A host that is not listed has given none. */
    private <A> Optional<Outcome<A>> ask(Vm vm, Function<HostClient, A> call) {
        try {
            return Optional.of(means.cluster().call(vm.host(), host -> Outcome.of(() -> call.apply(host))));
        } catch (Failure e) {
            store.change(
                    id,
                    change -> change.update(
                            number,
                            old -> old.with(new Contact(
                                    old.contact().account(),
                                    Trouble.continuing(
                                            old.contact().silence(),
                                            change.now(),
                                            e.problem().cause())))));
            return Optional.empty();
        }
    }
}
