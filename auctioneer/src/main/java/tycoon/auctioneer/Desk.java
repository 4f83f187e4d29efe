package tycoon.auctioneer;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.security.Envelope;
import tycoon.security.SshKey;
import tycoon.service.Authenticator;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.Passage;
import tycoon.service.Routes;
import tycoon.virt.HypervisorException;
import tycoon.virt.SshAccess;
import tycoon.virt.VmId;

/** The auctioneer's routes. Each checks what needs no state, hands an order to the market thread, and awaits its effect. */
final class Desk {
    /** An answer waits this long at most for libvirt or the bank. What it promises is on disk either way. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Identity identity;
    private final Statuses statuses;
    private final Orders orders;
    private final Engine engine;
    private final Market market;

    Desk(Identity identity, Clock clock, Engine engine) {
        this.identity = identity;
        this.statuses = new Statuses(identity.name(), clock);
        this.orders = new Orders(identity.name(), statuses.notices(), engine.hypervisor()::stored);
        this.engine = engine;
        this.market = engine.market();
    }

    Routes routes() {
        return new Routes(new Authenticator(identity.name(), identity.trust(), statuses.clock()))
                .add(HostApi.CREATE, this::create)
                .add(HostApi.FUND, this::fund)
                .add(
                        HostApi.SET_INTERVAL,
                        call -> rebid(call, call.body().pace(), change -> orders.setInterval(change, call)))
                .add(HostApi.SET_MINIMUM, call -> enforced(call, change -> orders.setMinimum(change, call)))
                .add(HostApi.STOP, call -> tended(call, call.body().account(), change -> orders.stop(change, call)))
                .add(HostApi.START, call -> tended(call, call.body().account(), change -> orders.start(change, call)))
                .add(HostApi.RESET, call -> tended(call, call.body().account(), change -> orders.reset(change, call)))
                .add(
                        HostApi.DRAIN,
                        call -> enforced(call, change -> orders.drain(change, call))
                                .thenCompose(drained -> after(engine.settler().settleSoon(), drained)))
                .add(
                        HostApi.SET_LOGIN_KEYS,
                        call -> tended(call, call.body().account(), change -> orders.setLoginKeys(change, call)))
                .add(HostApi.HOLDS, call -> engine.submit(() -> new HostApi.HoldReports(market.holds(call.body()))))
                .add(
                        HostApi.VACANCY,
                        call -> CompletableFuture.completedFuture(
                                market.book().settings().reservations().vacancy(market.book())))
                .add(HostApi.STATUS, this::status)
                .add(HostApi.RENEW, this::renew)
                .add(HostApi.REFUND, call -> paidBack(call, change -> orders.refund(change, call)))
                .add(HostApi.DELETE, this::delete)
                .add(HostApi.RETURN_HOLD, this::returnHold)
                .add(
                        HostApi.EVENTS,
                        call -> engine.submit(() ->
                                new HostApi.Events(market.events(call.sender().name(), call.body()))))
                .add(HostApi.PRICES, call -> engine.submit(() -> market.prices(call.body())))
                .addTunnel(HostApi.SSH, this::ssh)
                .quiet(HostApi.STATUS, HostApi.RENEW, HostApi.EVENTS, HostApi.PRICES, HostApi.VACANCY);
    }

    /** The account is stored before its VM boots, and the answer after, so a repeat in between waits for the same boot. */
    private CompletionStage<AccountStatus> create(Call<HostApi.NewAccount, AccountStatus> call) {
        Entry hold = hold(call, call.body().receipt());
        return engine.begin(() -> market.recall(call)
                .map(outcome -> CompletableFuture.completedFuture(outcome.get()))
                .orElseGet(() -> open(call, hold)));
    }

    private CompletableFuture<AccountStatus> open(Call<HostApi.NewAccount, AccountStatus> call, Entry hold) {
        Outcome<VmId> opened = Outcome.of(() -> market.change(change -> orders.open(change, call, hold)));
        CompletableFuture<Optional<String>> boot = opened instanceof Outcome.Answer<VmId> vm
                ? readied(vm.get())
                : CompletableFuture.completedFuture(Optional.empty());
        return boot.thenCompose(trouble -> enforced(call, change -> {
            if (trouble.isPresent()) {
                throw new Failure(
                        ErrorCode.VM_FAILED,
                        "the VM did not start on " + identity.name() + ": " + trouble.get(),
                        "Your credits go back. Use another host, or tell this one's operator.");
            }
            return change.status(change.book()
                    .find(opened.get())
                    .filter(account -> account.phase() != Account.Phase.CLOSING)
                    .orElseThrow(() -> new Failure(
                            ErrorCode.NO_ACCOUNT, "the account was deleted while its VM started", "Create it again."))
                    .vm());
        }));
    }

    private CompletionStage<AccountStatus> fund(Call<HostApi.Funding, AccountStatus> call) {
        Entry hold = hold(call, call.body().receipt());
        return rebid(call, call.body().pace(), change -> orders.fund(change, call, hold));
    }

    private CompletionStage<AccountStatus> rebid(
            Call<?, AccountStatus> call, HostApi.Pace pace, Function<Change, AccountStatus> order) {
        return enforced(call, order)
                .thenCompose(status -> pace.resource() == Resource.CPU
                        ? CompletableFuture.completedFuture(status)
                        : after(engine.moveLimits(), status));
    }

    /** Gives an order for a VM and waits until it has been carried out. The answer is how the account then stands. */
    private CompletionStage<AccountStatus> tended(
            Call<?, AccountStatus> call, Name name, Function<Change, AccountStatus> order) {
        return engine.begin(() -> {
                    market.once(call, order);
                    return readied(orders.account(market.book(), call, name).vm());
                })
                .thenCompose(trouble -> engine.submit(() -> {
                    trouble.ifPresent(what -> {
                        throw new Failure(
                                ErrorCode.VM_FAILED,
                                identity.name() + " could not do it: " + what,
                                "It keeps trying; tell its operator.");
                    });
                    return market.change(change -> change.status(
                            orders.account(change.book(), call, name).vm()));
                }));
    }

    /** Has a VM tended and given its limits, so that the first thing run in it has them. Call it on the market thread. */
    private CompletableFuture<Optional<String>> readied(VmId vm) {
        return engine.lifecycle().tend(vm).thenCompose(trouble -> after(engine.moveLimits(), trouble));
    }

    private CompletionStage<HostApi.Accounts> status(Call<Empty, HostApi.Accounts> call) {
        Book book = market.book();
        return CompletableFuture.completedFuture(
                new HostApi.Accounts(book.ownedBy(call.sender().name())
                        .map(account -> statuses.of(book, account))
                        .toList()));
    }

    private CompletionStage<AccountStatus> renew(Call<HostApi.Target, AccountStatus> call) {
        Book book = market.book();
        Account account = orders.account(book, call, call.body().account());
        market.leases().renew(account);
        return CompletableFuture.completedFuture(statuses.of(book, account));
    }

    private CompletionStage<HostApi.Refund> delete(Call<HostApi.Target, HostApi.Refund> call) {
        Optional<VmId> vm =
                market.book().find(call.sender().name(), call.body().account()).map(Account::vm);
        return paidBack(call, change -> orders.delete(change, call))
                .thenCompose(refund -> vm.isEmpty()
                        ? CompletableFuture.completedFuture(refund)
                        : after(engine.begin(() -> engine.lifecycle().tend(vm.get())), refund));
    }

    private CompletionStage<HostApi.Refund> returnHold(Call<HostApi.Unwanted, HostApi.Refund> call) {
        Entry hold = hold(call, call.body().receipt());
        return paidBack(call, change -> orders.returnHold(change, call, hold));
    }

    private CompletionStage<Passage> ssh(Call<HostApi.Target, Envelope> call) {
        Book book = market.book();
        Account account = orders.account(book, call, call.body().account());
        statuses.notices().obstacle(book, account).ifPresent(problem -> {
            throw new Failure(
                    problem.code(), "your VM on " + identity.name() + " " + problem.cause(), problem.remedy());
        });
        SshAccess access;
        try {
            access = engine.hypervisor().ssh(account.vm());
        } catch (HypervisorException e) {
            throw new Failure(
                    ErrorCode.NOT_RUNNING,
                    "your VM on " + identity.name() + " has just gone down",
                    "It starts again by itself; try again in a moment.");
        }
        HostApi.VmKey key = new HostApi.VmKey(
                identity.name(), call.sender().name(), call.body().account(), SshKey.parse(access.hostKey()));
        return CompletableFuture.completedFuture(
                new Passage(HostApi.VmKey.STATEMENT.sign(identity.key(), key), access.socket()));
    }

    private <A> CompletableFuture<A> enforced(Call<?, A> call, Function<Change, A> order) {
        return engine.submit(() -> market.once(call, order))
                .thenCompose(answer -> after(engine.enforcer().done(), answer));
    }

    private CompletableFuture<HostApi.Refund> paidBack(Call<?, HostApi.Refund> call, Function<Change, Credits> order) {
        return enforced(call, change -> new HostApi.Refund(order.apply(change), false))
                .thenCompose(refund -> engine.lanes()
                        .within(PATIENCE, engine.settler().settleSoon(), false)
                        .thenApply(settled -> new HostApi.Refund(refund.returned(), settled)));
    }

    private <A> CompletableFuture<A> after(CompletableFuture<?> effect, A answer) {
        return engine.lanes().within(PATIENCE, effect.handle((result, thrown) -> answer), answer);
    }

    /** The hold that a receipt proves, if the sender made it for this host. */
    private Entry hold(Call<?, ?> call, Receipt receipt) {
        Entry entry = identity.trust().entry(receipt);
        String fault;
        if (entry.kind() != Entry.Kind.HOLD) {
            fault = "is not for a hold";
        } else if (!entry.payee().equals(identity.name())) {
            fault = "is made out to " + entry.payee() + ", not to " + identity.name();
        } else if (!entry.payer().equals(call.sender().name())) {
            fault = "is for someone else's credits";
        } else {
            return entry;
        }
        throw new Failure(
                ErrorCode.BAD_RECEIPT, "the receipt " + fault, "Fund a host with a hold of your own, made out to it.");
    }
}
