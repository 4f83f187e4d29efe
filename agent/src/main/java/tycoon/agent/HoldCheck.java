package tycoon.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import tycoon.market.Credits;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi.HoldState;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostApi.HoldReport;

/**
 * Compares every hold that is open at the bank or at a host. The bank is read before and after the host, so that a
 * market at work shows no false fault.
 */
record HoldCheck(BankClient bank, Hosts hosts) {
    private record Tally(int holds, int undelivered, Optional<String> fault) {}

    Operator.Findings after(CustodyApi.AuditReport ledger) {
        SortedMap<Name, SortedSet<Long>> open = openAt(bank);
        hosts.liveAmong(new HostSet.All()).forEach(host -> open.putIfAbsent(host, new TreeSet<>()));
        List<Tally> tallies = new ArrayList<>();
        List<Name> unchecked = new ArrayList<>();
        for (HostResult<Tally> result :
                hosts.each(List.copyOf(open.keySet()), host -> compare(host, requireNonNull(open.get(host))))) {
            if (result instanceof HostResult.Done<Tally> done) {
                tallies.add(done.get());
            } else {
                unchecked.add(result.host());
            }
        }
        return new Operator.Findings(
                ledger,
                tallies.stream().mapToInt(Tally::holds).sum(),
                tallies.stream().mapToInt(Tally::undelivered).sum(),
                unchecked,
                tallies.stream().flatMap(tally -> tally.fault().stream()).findFirst());
    }

    /** The numbers of the holds that are open, by host. */
    static SortedMap<Name, SortedSet<Long>> openAt(BankClient bank) {
        SortedMap<Name, SortedSet<Long>> open = new TreeMap<>();
        readAll(
                        after -> bank.call(CustodyApi.OPEN_HOLDS, new CustodyApi.OpenHoldQuery(after))
                                .holds(),
                        CustodyApi.OpenHold::hold)
                .forEach(hold -> open.computeIfAbsent(hold.host(), host -> new TreeSet<>())
                        .add(hold.hold()));
        return open;
    }

    private static <T> List<T> readAll(LongFunction<List<T>> page, ToLongFunction<T> number) {
        List<T> all = new ArrayList<>();
        for (List<T> next = page.apply(0);
                !next.isEmpty();
                next = page.apply(number.applyAsLong(all.get(all.size() - 1)))) {
            all.addAll(next);
            if (next.size() < Limits.MAX_ITEMS) {
                break;
            }
        }
        return all;
    }

    private Tally compare(Name host, SortedSet<Long> numbers) {
        readAll(after -> atHost(host, List.of(), after), HoldReport::hold).forEach(hold -> numbers.add(hold.hold()));
        int undelivered = 0;
        for (List<Long> page : Pages.of(List.copyOf(numbers))) {
            Map<Long, HoldState> before = atBank(page);
            Map<Long, HoldReport> reports =
                    atHost(host, page, 0).stream().collect(Collectors.toMap(HoldReport::hold, report -> report));
            Map<Long, HoldState> after = atBank(page);
            for (long number : page) {
                Optional<String> fault = disagreement(
                        Optional.ofNullable(before.get(number)),
                        Optional.ofNullable(reports.get(number)),
                        Optional.ofNullable(after.get(number)));
                if (fault.isPresent()) {
                    return new Tally(
                            numbers.size(),
                            undelivered,
                            Optional.of("hold " + number + " on " + host + ": " + fault.get()));
                }
                undelivered += reports.containsKey(number) ? 0 : 1;
            }
        }
        return new Tally(numbers.size(), undelivered, Optional.empty());
    }

    static Optional<String> disagreement(
            Optional<HoldState> bankBefore, Optional<HoldReport> atHost, Optional<HoldState> bankAfter) {
        if (bankBefore.isEmpty() || bankAfter.isEmpty()) {
            return Optional.of("the bank has no record of it");
        }
        HoldState before = bankBefore.get();
        HoldState after = bankAfter.get();
        HoldReport host =
                atHost.orElse(new HoldReport(before.hold(), before.amount(), Credits.ZERO, before.isClosed(), false));
        if (!host.amount().equals(before.amount())) {
            return Optional.of("it is for " + before.amount() + " at the bank, and " + host.amount() + " at the host");
        } else if (before.settled().exceeds(host.total())
                || (host.told() && host.total().exceeds(after.settled()))) {
            return Optional.of(
                    "the bank has paid " + before.settled() + " of it, and the host has charged " + host.total());
        } else if (host.closed() ? host.told() && !after.isClosed() : before.isClosed()) {
            return Optional.of("it is closed only at the " + (host.closed() ? "host" : "bank"));
        }
        return Optional.empty();
    }

    private List<HoldReport> atHost(Name host, List<Long> holds, long after) {
        return hosts.call(host, client -> client.holds(new HostApi.ReportQuery(holds, after)));
    }

    private Map<Long, HoldState> atBank(List<Long> holds) {
        return bank.holdStates(holds).stream().collect(Collectors.toMap(HoldState::hold, state -> state));
    }
}
