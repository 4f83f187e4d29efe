package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tycoon.market.Auction;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.virt.VmId;

/**
 * All that the market knows at one moment.
 *
 * @param accounts oldest first
 * @param sample what the accounts have been charged up to
 * @param period the last whole period
 */
record Book(Settings settings, Map<VmId, Account> accounts, Sample sample, Period period, Conditions conditions) {
    Book {
        accounts = Collections.unmodifiableMap(accounts);
    }

    Stream<Account> stream() {
        return accounts.values().stream();
    }

    Optional<Account> find(VmId vm) {
        return Optional.ofNullable(accounts.get(vm));
    }

    Account get(VmId vm) {
        return requireNonNull(accounts.get(vm));
    }

    Stream<Account> ownedBy(Name owner) {
        return stream()
                .filter(account -> account.phase() != Account.Phase.CLOSING
                        && account.tenancy().owner().equals(owner));
    }

    Optional<Account> find(Name owner, Name name) {
        return ownedBy(owner)
                .filter(account -> account.tenancy().name().equals(name))
                .findFirst();
    }

    boolean isUp(Account account) {
        return account.phase() == Account.Phase.OPEN && sample.readings().containsKey(account.vm());
    }

    boolean takesSsh(Account account) {
        return isUp(account) && !sample.get(account.vm()).booting();
    }

    /** Whether the account's bid counts. A frozen VM still holds its memory, and a stopped one its disk. */
    boolean competes(Account account, Resource resource) {
        return switch (resource) {
            case CPU -> isUp(account) && account.freeze().isEmpty();
            case MEMORY -> isUp(account);
            case DISK -> isUp(account) || account.phase() == Account.Phase.STOPPED;
        };
    }

    long memoryBytes(Account account) {
        return sample.of(account.vm())
                .map(reading -> reading.memory().usedBytes())
                .orElse(0L);
    }

    long diskBytes(Account account) {
        return sample.of(account.vm())
                .map(reading -> reading.disk().usedBytes())
                .orElse(account.meter().diskBytes());
    }

    /** What all the VMs' files take. */
    long diskBytes() {
        return stream().mapToLong(this::diskBytes).sum();
    }

    /** The share of a resource that an account uses, given how many cores it keeps busy. */
    double usage(Account account, Resource resource, double busyCores) {
        double used = switch (resource) {
            case CPU -> busyCores;
            case MEMORY -> (double) memoryBytes(account);
            case DISK -> (double) diskBytes(account);
        };
        return used / settings.capacity().of(resource);
    }

    /** The bytes of memory or disk that each account that competes for it is entitled to. */
    Map<VmId, Long> entitled(Resource resource) {
        return Entitlements.of(shares(resource), (long) settings.capacity().of(resource));
    }

    /** The entitlement of each account that competes for a resource. Bids divide what is not reserved. */
    Map<VmId, Double> shares(Resource resource) {
        List<Account> bidders =
                stream().filter(account -> competes(account, resource)).toList();
        Rate allBids = Rate.sum(bidders.stream()
                .filter(account -> !account.isReserved())
                .map(account -> account.bid(resource).rate()));
        double open = unreserved(resource);
        Map<VmId, Double> shares = new HashMap<>();
        for (Account account : bidders) {
            shares.put(
                    account.vm(),
                    account.isReserved()
                            ? Reservations.shareOf(this, account)
                            : open * Auction.entitlement(account.bid(resource).rate(), allBids));
        }
        return shares;
    }

    double unreserved(Resource resource) {
        return Math.max(
                0,
                1
                        - stream()
                                .filter(account -> account.isReserved() && competes(account, resource))
                                .mapToDouble(account -> Reservations.shareOf(this, account))
                                .sum());
    }

    Book map(UnaryOperator<Account> change) {
        Map<VmId, Account> changed = new LinkedHashMap<>();
        accounts.forEach((vm, account) -> changed.put(vm, change.apply(account)));
        return new Book(settings, changed, sample, period, conditions);
    }

    Book with(Account account) {
        Map<VmId, Account> changed = new LinkedHashMap<>(accounts);
        changed.put(account.vm(), account);
        return new Book(settings, changed, sample, period, conditions);
    }

    Book without(VmId vm) {
        Map<VmId, Account> changed = new LinkedHashMap<>(accounts);
        changed.remove(vm);
        return new Book(settings, changed, sample, period, conditions);
    }

    Book with(Sample newSample) {
        return new Book(settings, accounts, newSample, period, conditions);
    }

    Book with(Period newPeriod) {
        return new Book(settings, accounts, sample, newPeriod, conditions);
    }

    Book with(Conditions newConditions) {
        return new Book(settings, accounts, sample, period, newConditions);
    }
}
