package tycoon.auctioneer;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.service.Call;
import tycoon.virt.VmId;

/** What each request does to the market. Every method runs within one change, and refuses by throwing. */
record Orders(Name host, Notices notices, Supplier<Set<VmId>> storedVms) {
    /** Opens an account, or finds the one that this very request opened before. */
    VmId open(Change change, Call<HostApi.NewAccount, ?> call, Entry hold) {
        Optional<Account> opened = creditedBy(change, call, hold);
        if (opened.isPresent()) {
            return opened.get().vm();
        }
        HostApi.NewAccount request = call.body();
        Name owner = call.sender().name();
        if (!hold.amount().equals(request.bids().total())) {
            throw new Failure(
                    ErrorCode.BAD_RECEIPT,
                    "the receipt is for " + hold.amount() + " credits, and the bids come to "
                            + request.bids().total(),
                    "Bid exactly what the hold is for.");
        }
        requireOpen(change.book());
        requireRoom(change.book(), call.sender(), request.account());
        Blueprint blueprint =
                change.book().settings().catalogue().complete(host, new Blueprint(request.kind(), request.image()));
        Stakes stakes = Stakes.of(resource -> Stake.opening(request.bids().bid(resource), call.time()));
        request.reservedCores()
                .ifPresentOrElse(
                        cores -> change.book()
                                .settings()
                                .reservations()
                                .require(host, change.book(), cores, request.bids()),
                        () -> requireReserve(stakes, change.book().settings()));
        Account account = Account.opening(
                new Tenancy(
                                change.nextVm(storedVms.get()),
                                owner,
                                request.account(),
                                request.loginKeys(),
                                request.image(),
                                request.minMemoryBytes().orElse(0L),
                                request.lease(),
                                Optional.empty(),
                                request.reservedCores())
                        .madeFrom(blueprint),
                stakes);
        Minimum.require(change.book(), account);
        change.put(account);
        change.holds().credit(hold, account.vm(), call.id());
        return account.vm();
    }

    private void requireOpen(Book book) {
        if (book.conditions().refundsAt().isPresent()) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    host + " is draining, and takes no new accounts or credits",
                    "Use another host; 'tycoon hosts' lists them.");
        }
    }

    /** A broker has an account for each job, and its jobs are many users'. */
    private void requireRoom(Book book, Certificate sender, Name name) {
        Name owner = sender.name();
        Settings settings = book.settings();
        if (book.find(owner, name).isPresent()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    "you already have the account '" + name + "' on " + host,
                    "Add to it with 'tycoon fund', or name another with --account.");
        } else if (sender.role() != Role.BROKER && book.ownedBy(owner).count() >= settings.maxAccountsPerUser()) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    host + " allows each user " + settings.maxAccountsPerUser() + " accounts",
                    "Remove one with 'tycoon delete-account', or use another host.");
        } else if (book.accounts().size() >= settings.maxAccounts()) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    host + " is full, with " + settings.maxAccounts() + " accounts",
                    "Use another host; 'tycoon hosts' lists them.");
        }
    }

    private void requireReserve(Stakes stakes, Settings settings) {
        Freezing.belowReserve(stakes, settings).ifPresent(resource -> {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    "a " + resource + " bid of "
                            + Notices.hourly(stakes.in(resource).bid().rate()) + " is below " + host
                            + "'s reserve price of " + Notices.hourly(settings.reservePrice(resource)),
                    "Bid more credits, or over a shorter --interval.");
        });
    }

    AccountStatus fund(Change change, Call<HostApi.Funding, ?> call, Entry hold) {
        Optional<Account> funded = creditedBy(change, call, hold);
        if (funded.isPresent()) {
            return change.status(funded.get().vm());
        }
        requireOpen(change.book());
        Account account = account(change.book(), call, call.body().account());
        HostApi.Pace pace = pace(call, call.body().pace());
        Stake stake = account.stakes().in(pace.resource()).funded(hold.amount());
        rebid(change, account, pace.resource(), stake.isNewerThan(pace) ? stake : stake.at(pace));
        change.holds().credit(hold, account.vm(), call.id());
        change.tell(account, Event.Kind.FUNDED, hold.amount() + " credits are added for " + pace.resource() + ".");
        return change.status(account.vm());
    }

    AccountStatus setInterval(Change change, Call<HostApi.NewInterval, ?> call) {
        Account account = account(change.book(), call, call.body().account());
        HostApi.Pace pace = pace(call, call.body().pace());
        Stake stake = account.stakes().in(pace.resource());
        if (stake.isNewerThan(pace)) {
            throw new Failure(
                    ErrorCode.STALE,
                    "this change was made at " + pace.decided() + ", and the bid was set later, at " + stake.decided(),
                    "Make it again if you still want it, and check this machine's clock.");
        }
        rebid(change, account, pace.resource(), stake.at(pace));
        return change.status(account.vm());
    }

    /** A bid may always rise, and may fall as far as its minimum allows. */
    private static void rebid(Change change, Account account, Resource resource, Stake stake) {
        if (account.isReserved()) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    "the account has a reservation, whose price and length are fixed",
                    "Wait for it to end, or refund the account.");
        }
        Account changed = account.with(account.stakes().with(resource, stake));
        if (changed.bid(Resource.MEMORY)
                        .rate()
                        .compareTo(account.bid(Resource.MEMORY).rate())
                < 0) {
            Minimum.require(change.book(), changed);
        }
        change.put(changed);
    }

    AccountStatus setMinimum(Change change, Call<HostApi.NewMinimum, ?> call) {
        Account account = account(change.book(), call, call.body().account());
        Account changed = account.with(account.tenancy().withMinimum(call.body().memoryBytes()));
        Minimum.require(change.book(), changed);
        change.put(changed);
        return change.status(account.vm());
    }

    AccountStatus stop(Change change, Call<HostApi.Target, ?> call) {
        Account account = settled(change.book(), call, call.body().account());
        change.put(account.with(Account.Phase.STOPPED));
        return change.status(account.vm());
    }

    AccountStatus start(Change change, Call<HostApi.Target, ?> call) {
        Account account = settled(change.book(), call, call.body().account());
        change.put(account.with(Account.Phase.OPEN));
        AccountStatus status = change.status(account.vm());
        if (account.phase() == Account.Phase.STOPPED && status.reason().isPresent()) {
            Problem problem = notices.obstacle(change.book(), account).orElseThrow();
            throw new Failure(problem.code(), "your VM " + problem.cause(), problem.remedy());
        }
        return status;
    }

    AccountStatus reset(Change change, Call<HostApi.Reset, ?> call) {
        Account account = settled(change.book(), call, call.body().account());
        Blueprint asked = call.body().image().isPresent()
                ? new Blueprint(Optional.empty(), call.body().image())
                : new Blueprint(
                        Optional.of(account.tenancy().vmKind()),
                        account.tenancy().image());
        Account remade = account.with(
                account.tenancy().madeFrom(change.book().settings().catalogue().complete(host, asked)));
        if (remade.tenancy().vmKind() != account.tenancy().vmKind()) {
            Minimum.require(change.book(), remade);
        }
        change.put(remade.with(Account.Phase.RESETTING));
        return change.status(account.vm());
    }

    AccountStatus setLoginKeys(Change change, Call<HostApi.LoginKeys, ?> call) {
        Account account = settled(change.book(), call, call.body().account());
        if (!account.tenancy().loginKeys().equals(call.body().keys())) {
            change.put(account.with(account.tenancy().withLoginKeys(call.body().keys()))
                    .with(change.book().isUp(account) ? Account.Phase.RESTARTING : account.phase()));
        }
        return change.status(account.vm());
    }

    /** An account whose VM is in the middle of nothing. */
    private Account settled(Book book, Call<?, ?> call, Name name) {
        Account account = account(book, call, name);
        if (account.phase() != Account.Phase.OPEN && account.phase() != Account.Phase.STOPPED) {
            throw new Failure(ErrorCode.NOT_RUNNING, "your VM on " + host + " is starting", "Try again in a moment.");
        }
        return account;
    }

    HostApi.Drained drain(Change change, Call<HostApi.Drain, ?> call) {
        Optional<Instant> refundsAt = call.body().notice().map(change.now()::plus);
        change.drain(refundsAt);
        return new HostApi.Drained(host, change.open().size(), refundsAt);
    }

    Credits refund(Change change, Call<HostApi.Target, ?> call) {
        Account account = account(change.book(), call, call.body().account());
        Credits returned = change.refund(account);
        change.tell(account, Event.Kind.REFUNDED, returned + " credits go back.");
        return returned;
    }

    Credits delete(Change change, Call<HostApi.Target, ?> call) {
        return change.close(account(change.book(), call, call.body().account()), "The account is deleted");
    }

    /** Returns how much of the hold goes back because no account ever had the use of it. */
    Credits returnHold(Change change, Call<?, ?> call, Entry hold) {
        Optional<HoldTable.Hold> known = change.holds().find(hold.number());
        if (known.isEmpty()) {
            change.holds().decline(hold, call.id());
        }
        return known.filter(found -> !found.closed() || !found.total().isZero()).isPresent()
                ? Credits.ZERO
                : hold.amount();
    }

    Account account(Book book, Call<?, ?> call, Name name) {
        return book.find(call.sender().name(), name)
                .orElseThrow(() -> new Failure(
                        ErrorCode.NO_ACCOUNT,
                        "you have no account" + (name.equals(Name.DEFAULT_ACCOUNT) ? "" : " '" + name + "'") + " on "
                                + host,
                        "Open one with: tycoon create-account " + host + " CREDITS" + Notices.option(name)));
    }

    /** The account that this request credited the hold to, if it did. A hold that went any other way is refused. */
    private Optional<Account> creditedBy(Change change, Call<?, ?> call, Entry hold) {
        return change.holds()
                .find(hold.number())
                .map(known -> known.vm()
                        .filter(vm -> known.request().equals(call.id()))
                        .flatMap(change.book()::find)
                        .filter(account -> account.phase() != Account.Phase.CLOSING)
                        .orElseThrow(() -> new Failure(
                                ErrorCode.RECEIPT_USED,
                                host + " has already " + (known.vm().isPresent() ? "credited" : "given back") + " hold "
                                        + hold.number(),
                                "A receipt works once; fund the account afresh.")));
    }

    /** A pace cannot have been decided after it was sent, and one that claimed so would shut out all later ones. */
    private static HostApi.Pace pace(Call<?, ?> call, HostApi.Pace pace) {
        Instant decided = Collections.min(List.of(pace.decided(), call.time()));
        return new HostApi.Pace(pace.resource(), pace.interval(), pace.steady(), decided);
    }
}
