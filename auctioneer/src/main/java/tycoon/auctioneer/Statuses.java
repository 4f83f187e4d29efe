package tycoon.auctioneer;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.virt.VmReading;

/** Tells an owner how an account stands. */
record Statuses(Name host, Clock clock) {
    Notices notices() {
        return new Notices(host, clock);
    }

    AccountStatus of(Book book, Account account) {
        return new AccountStatus(
                host,
                account.tenancy().name(),
                state(book, account),
                account.freeze().map(Freeze::reason),
                notices().all(book, account),
                Freezing.filesKeptFor(account, book.settings())
                        .map(time -> clock.instant().plus(time).truncatedTo(ChronoUnit.MINUTES)),
                account.meter().total(),
                position(book, account, Resource.CPU),
                position(book, account, Resource.MEMORY),
                position(book, account, Resource.DISK),
                vm(book, account));
    }

    static AccountStatus.State state(Book book, Account account) {
        if (account.phase() == Account.Phase.STOPPED) {
            return AccountStatus.State.STOPPED;
        } else if (account.freeze().isPresent()) {
            return AccountStatus.State.FROZEN;
        }
        return book.takesSsh(account) ? AccountStatus.State.RUNNING : AccountStatus.State.STARTING;
    }

    private static AccountStatus.Position position(Book book, Account account, Resource resource) {
        Bid bid = account.bid(resource);
        Period.Use use = book.period().of(account.vm(), resource);
        return new AccountStatus.Position(
                bid.balance(),
                bid.remainingInterval(),
                bid.isSteady(),
                bid.rate(),
                book.shares(resource).getOrDefault(account.vm(), 0.0),
                use.usage(),
                book.settings().capacity().of(resource),
                book.period().price(resource),
                use.spending(),
                account.stakes().in(resource).spent(),
                account.isReserved() ? Optional.empty() : Optional.of(contest(book, account, resource)));
    }

    private static AccountStatus.Contest contest(Book book, Account account, Resource resource) {
        return new AccountStatus.Contest(
                Rate.sum(book.stream()
                        .filter(other -> !other.vm().equals(account.vm())
                                && !other.isReserved()
                                && book.competes(other, resource))
                        .map(other -> other.bid(resource).rate())),
                book.unreserved(resource));
    }

    private static AccountStatus.Vm vm(Book book, Account account) {
        Optional<VmReading> reading = book.sample().of(account.vm());
        VmReading.Memory memory = reading.map(VmReading::memory).orElse(new VmReading.Memory(0, 0, 0, false));
        long files = book.diskBytes(account);
        return new AccountStatus.Vm(
                account.tenancy().image(),
                new AccountStatus.Holding(
                        memory.usedBytes(),
                        book.entitled(Resource.MEMORY).getOrDefault(account.vm(), 0L),
                        memory.limitBytes()),
                new AccountStatus.Holding(
                        files,
                        book.entitled(Resource.DISK).getOrDefault(account.vm(), 0L),
                        reading.map(found -> found.disk().limitBytes()).orElse(files)),
                Minimum.of(book, account),
                memory.stalled(),
                Optional.ofNullable(book.conditions().killAt().get(account.vm())),
                account.kills(),
                account.tenancy().kind(),
                account.tenancy().reservedCores());
    }
}
