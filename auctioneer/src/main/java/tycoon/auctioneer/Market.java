package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.service.Call;
import tycoon.service.Outcome;
import tycoon.service.RequestLog;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;

/** Makes each book from the last: reads the VMs, charges them, commits, and has the new shares enforced. */
final class Market {
    /** Longer than a signed request can be replayed. Later repeats of a funding are known by their holds. */
    private static final Duration REQUESTS_KEPT = Duration.ofHours(1);

    private final Handle sql;
    private final Hypervisor hypervisor;
    private final Enforcer enforcer;
    private final Statuses statuses;
    private final LongSupplier nanoTime;
    private final AccountLeases leases;
    private final PriceLog prices;

    private volatile Book book;
    private Book atLastTick;

    /** Adopts the VMs that are running, and charges them for the time that nobody was watching. */
    Market(
            Handle sql,
            Settings settings,
            Hypervisor hypervisor,
            Enforcer enforcer,
            Statuses statuses,
            LongSupplier nanoTime) {
        this.sql = sql;
        this.hypervisor = hypervisor;
        this.enforcer = enforcer;
        this.statuses = statuses;
        this.nanoTime = nanoTime;
        this.leases = new AccountLeases(nanoTime);
        this.prices = new PriceLog(sql, statuses.clock());
        this.book = new Book(
                settings,
                new AccountTable(sql).load(),
                Sample.take(hypervisor, List.of(), nanoTime.getAsLong()),
                Period.NONE,
                Conditions.starting(new HostTable(sql).refundsAt()));
        this.atLastTick = book;
        run(change -> Reservations.review(change, true));
        this.atLastTick = book;
    }

    /** This may be used from any thread. */
    AccountLeases leases() {
        return leases;
    }

    /** The latest committed book, for any thread. */
    Book book() {
        return book;
    }

    /** Closes the running period at the old bids and makes a change. If the work throws, nothing has happened. */
    <T> T change(Function<Change, T> work) {
        Book before = book;
        Sample sample = Sample.take(hypervisor, before.accounts().keySet(), nanoTime.getAsLong());
        Change change = new Change(sql, statuses, Metering.close(before, sample));
        T result = sql.inTransaction(transaction -> {
            T made = work.apply(change);
            change.judge();
            new AccountTable(sql).save(before, change.book());
            return made;
        });
        book = change.book();
        enforcer.enforce(Controls.of(book), sample);
        return result;
    }

    void run(Consumer<Change> work) {
        change(change -> {
            work.accept(change);
            return change;
        });
    }

    /** Makes a change for a request, unless the request has been judged before. */
    <A> A once(Call<?, A> call, Function<Change, A> work) {
        return recall(call)
                .orElseGet(() -> {
                    Outcome<A> outcome = Outcome.of(() -> change(change -> {
                        A answer = work.apply(change);
                        remember(call, new Outcome.Answer<>(answer));
                        return answer;
                    }));
                    if (outcome instanceof Outcome.Refusal<A>) {
                        remember(call, outcome);
                    }
                    return outcome;
                })
                .get();
    }

    <A> Optional<Outcome<A>> recall(Call<?, A> call) {
        return RequestLog.recall(sql, call);
    }

    private <A> void remember(Call<?, A> call, Outcome<A> outcome) {
        RequestLog.remember(sql, call, outcome, statuses.clock().instant());
    }

    /** Ends a whole period, and says whether that has left credits to go back. */
    boolean tick() {
        boolean refunded = change(change -> {
            Duration elapsed = Duration.ofNanos(
                    change.book().sample().atNanos() - atLastTick.sample().atNanos());
            change.apply(charged ->
                    observe(Freezing.age(charged.with(Period.between(atLastTick, charged)), elapsed), elapsed));
            change.warnOfLowCredit();
            Book charged = change.book();
            leases.lapsed(charged).forEach(account -> change.close(account, "The account's lease ran out"));
            change.refundIfDrained();
            Settings settings = charged.settings();
            for (Account account : change.open()) {
                if (Freezing.filesKeptFor(account, settings)
                        .filter(Duration::isNegative)
                        .isPresent()) {
                    change.close(
                            account, "The VM is erased after " + Durations.format(settings.keepFiles()) + " unfunded");
                }
            }
            return !change.book().equals(charged);
        });
        prices.note(atLastTick, book);
        atLastTick = book;
        return refunded;
    }

    private Book observe(Book end, Duration elapsed) {
        Conditions conditions = end.conditions();
        double outsideCores =
                end.sample().outside().minus(atLastTick.sample().outside()).toNanos()
                        / (double) Math.max(1, elapsed.toNanos());
        return end.with(conditions.with(
                end.settings()
                        .owner()
                        .map(rule -> conditions.owner().after(outsideCores, elapsed, rule))
                        .orElse(OwnerWatch.AWAY),
                conditions.debts().after(atLastTick, end, this::runnableThreads)));
    }

    private int runnableThreads(VmId vm) {
        try {
            return hypervisor.runnableThreads(vm);
        } catch (HypervisorException justStopped) {
            return 0;
        }
    }

    PriceHistory prices(PriceHistory.Query query) {
        return prices.read(book, query);
    }

    List<Event> events(Name owner, HostApi.EventQuery query) {
        return new EventTable(sql).after(owner, query);
    }

    /** What the bank has yet to hear of the committed charges. */
    List<BankApi.Settlement> settlementsDue() {
        return sql.inTransaction(transaction -> {
            HoldTable holds = new HoldTable(sql);
            book.stream().filter(account -> !account.isReserved()).forEach(account -> holds.charge(account, false));
            RequestLog.forgetBefore(sql, statuses.clock().instant().minus(REQUESTS_KEPT));
            return holds.due();
        });
    }

    List<HostApi.HoldReport> holds(HostApi.ReportQuery query) {
        return new HoldTable(sql).report(query);
    }

    /** Empties each account that has credits which the bank will not pay, and gives up on those. */
    void refused(List<BankApi.Rejection> rejections) {
        run(change -> {
            for (BankApi.Rejection rejection : rejections) {
                change.holds()
                        .find(rejection.hold())
                        .filter(hold -> !hold.closed())
                        .flatMap(HoldTable.Hold::vm)
                        .flatMap(change.book()::find)
                        .ifPresent(account -> change.withdraw(
                                account,
                                "The bank does not honour a funding: "
                                        + rejection.problem().cause()));
                change.holds().abandon(rejection.hold());
            }
        });
    }

    /** Acts on a bulletin: refunds those who are barred, or everyone if the host is, and restates totals after a restore. */
    void heed(Bulletin bulletin) {
        Set<Name> barred = Set.copyOf(bulletin.barred());
        run(change -> {
            for (Account account : change.open()) {
                Name party = barred.contains(statuses.host())
                        ? statuses.host()
                        : account.tenancy().owner();
                if (barred.contains(party) && !account.stakes().balance().isZero()) {
                    change.withdraw(account, "The operator has revoked the key of " + party);
                }
            }
            bulletin.charter().gaps().forEach(gap -> change.holds().restateAfter(gap.next()));
        });
    }

    void settled(List<BankApi.Settlement> settlements) {
        sql.useTransaction(transaction -> settlements.forEach(new HoldTable(sql)::settled));
    }
}
