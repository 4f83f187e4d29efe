package tycoon.auctioneer;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.virt.VmId;

/** One transaction on the market. It starts from a book that is charged up to this moment. */
final class Change {
    private final Handle sql;
    private final Statuses statuses;
    private Book book;

    Change(Handle sql, Statuses statuses, Book book) {
        this.sql = sql;
        this.statuses = statuses;
        this.book = book;
    }

    Book book() {
        return book;
    }

    HoldTable holds() {
        return new HoldTable(sql);
    }

    Instant now() {
        return statuses.clock().instant();
    }

    /** A number that no VM has had, even if the database has been put back from an older backup. */
    VmId nextVm(Set<VmId> stored) {
        long highest = stored.stream().mapToLong(VmId::number).max().orElse(0);
        return new VmId(Math.max(highest + 1, new AccountTable(sql).nextVm().number()));
    }

    /** Starts a drain that ends at a time, and warns the tenants; with no time, opens the host again. */
    void drain(Optional<Instant> refundsAt) {
        new HostTable(sql).setRefundsAt(refundsAt);
        book = book.with(book.conditions().withRefundsAt(refundsAt));
        statuses.notices()
                .drainWarning(book)
                .ifPresent(warning -> open().forEach(account -> tell(account, Event.Kind.DRAINING, warning)));
        refundIfDrained();
    }

    void refundIfDrained() {
        Reservations.review(this, false);
        if (book.conditions().isDrained(now())) {
            open().stream()
                    .filter(account -> !account.stakes().balance().isZero())
                    .forEach(account -> tell(
                            account,
                            Event.Kind.REFUNDED,
                            "The host is drained; " + refund(account) + " credits go back."));
        }
    }

    /** Tells owners, once for each funding, of a balance that is down to its last tenth. */
    void warnOfLowCredit() {
        for (Resource resource : Resource.values()) {
            for (Account account : open()) {
                Stake stake = account.stakes().in(resource);
                if (stake.needsWarning()) {
                    put(account.with(account.stakes().with(resource, stake.warned())));
                    tell(account, Event.Kind.LOW_CREDIT, statuses.notices().lowCredit(account, resource));
                }
            }
        }
    }

    List<Account> open() {
        return book.stream()
                .filter(account -> account.phase() != Account.Phase.CLOSING)
                .toList();
    }

    void apply(UnaryOperator<Book> step) {
        book = step.apply(book);
    }

    void put(Account account) {
        book = book.with(account);
    }

    void tell(Account account, Event.Kind kind, String message) {
        new EventTable(sql).add(account.tenancy(), kind, message, now());
    }

    /** Closes an account's holds and empties its balances, and returns what was left in them. */
    Credits refund(Account account) {
        return account.isReserved() && Reservations.isUnused(account) ? waive(account) : empty(account);
    }

    private Credits empty(Account account) {
        holds().charge(account, true);
        put(account.with(account.tenancy().reserving(Optional.empty()))
                .with(account.stakes().emptied()));
        return account.stakes().balance();
    }

    /** Refunds a reservation with all that it has been charged, none of which the bank has been told of. */
    Credits waive(Account account) {
        return empty(
                account.with(Stakes.of(resource -> account.stakes().in(resource).forgiven())));
    }

    /** Refunds an account against its owner's will, which freezes its VM and keeps its files. */
    void withdraw(Account account, String why) {
        refund(account);
        tell(account, Event.Kind.REFUNDED, why + ". The account is emptied, and the VM's files are kept.");
    }

    /** Refunds an account and leaves its VM to be erased. */
    Credits close(Account account, String why) {
        Credits returned = refund(account);
        put(book.get(account.vm()).with(Account.Phase.CLOSING));
        tell(account, Event.Kind.DELETED, why + "; " + returned + " credits go back.");
        return returned;
    }

    /** Freezes and thaws VMs as the bids now call for. */
    void judge() {
        Book before = book;
        book = Freezing.judge(before, now());
        for (Account account : book.accounts().values()) {
            boolean same = account.freeze()
                    .map(Freeze::reason)
                    .equals(before.get(account.vm()).freeze().map(Freeze::reason));
            if (same || account.phase() == Account.Phase.CLOSING) {
                continue;
            }
            if (account.freeze().isPresent()) {
                tell(
                        account,
                        Event.Kind.FROZEN,
                        statuses.of(book, account).notices().get(0));
            } else {
                tell(account, Event.Kind.THAWED, "The VM runs again.");
            }
        }
    }

    /** An account as it stands once this change is made. */
    AccountStatus status(VmId vm) {
        judge();
        return statuses.of(book, book.get(vm));
    }
}
