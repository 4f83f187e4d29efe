package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Request;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.HostApi;

/** Follows each account on a host through every commit: what was credited to it, what it bid and what it was charged. */
final class HostModel implements Model {
    private static final List<String> RESOURCES = List.of("cpu", "memory", "disk");
    private static final String ACCOUNTS = RESOURCES.stream()
            .map(resource ->
                    ", body ->> '$.stakes.%s.bid.balance', body ->> '$.stakes.%s.spent'".replace("%s", resource))
            .collect(Collectors.joining(
                    "",
                    "SELECT vm, (body ->> '$.tenancy.owner') || '/' || (body ->> '$.tenancy.name')",
                    ", body ->> '$.phase' = 'open' FROM accounts ORDER BY vm"));

    /** An account as it is stored, with a figure for each resource. */
    private record Row(long vm, String name, List<Long> balances, List<Long> spent, boolean booted) {}

    private record Account(String name, List<BidModel> bids, List<Long> holds) {}

    private final World world;
    private final Name host;
    private final Disk disk;
    private final Tally tally;
    private final Map<Long, Account> accounts = new TreeMap<>();
    private final Set<Long> credited = new HashSet<>();
    private final Set<Long> booted = new HashSet<>();
    private final Set<String> carriedOut = new HashSet<>();
    private List<Row> stored = List.of();

    HostModel(World world, Name host, Disk disk, Tally tally) {
        this.world = world;
        this.host = host;
        this.disk = disk;
        this.tally = tally;
    }

    private List<Row> rows() {
        return disk.select(
                ACCOUNTS,
                row -> new Row(
                        row.getLong(1),
                        row.getString(2),
                        List.of(nanos(row, 3), nanos(row, 5), nanos(row, 7)),
                        List.of(nanos(row, 4), nanos(row, 6), nanos(row, 8)),
                        row.getBoolean(9)));
    }

    private static long nanos(ResultSet row, int column) throws SQLException {
        return new BigDecimal(row.getString(column)).movePointRight(9).longValueExact();
    }

    @Override
    public void committed(Optional<Message> cause) {
        stored = rows();
        for (Row row : stored) {
            if (!accounts.containsKey(row.vm())) {
                accounts.put(row.vm(), open(row, cause.flatMap(message -> message.as(HostApi.CREATE))));
            }
            for (int index = 0; index < RESOURCES.size(); index++) {
                account(row).bids().get(index).charge(row.spent().get(index), world.nanos(), describe(row, index));
            }
            if (row.booted()) {
                booted.add(account(row).holds().get(0));
            }
        }
        cause.ifPresent(message -> {
            message.as(HostApi.FUND).ifPresent(this::fund);
            message.as(HostApi.SET_INTERVAL)
                    .filter(request -> carriedOut.add(Message.nameOf(request)))
                    .ifPresent(request -> pace(
                            request, request.body().account(), request.body().pace()));
            message.as(HostApi.REFUND)
                    .filter(request -> carriedOut.add(Message.nameOf(request)))
                    .ifPresent(request -> account(row(request, request.body().account()))
                            .bids()
                            .forEach(bid -> bid.balance = 0));
        });
        stored.forEach(this::compare);
    }

    private Account open(Row row, Optional<Request<HostApi.NewAccount>> cause) {
        Invariant.CONSERVED.require(cause.isPresent(), () -> "nobody asked for " + row);
        Request<HostApi.NewAccount> request = cause.orElseThrow();
        HostApi.OpeningBids bids = request.body().bids();
        Account account = new Account(
                row.name(),
                Stream.of(bids.cpu(), bids.memory(), bids.disk())
                        .map(amount -> new BidModel(
                                amount.nanos(), bids.interval(), bids.steady(), request.time(), world.nanos()))
                        .toList(),
                new ArrayList<>());
        long amount = credit(account, request, request.body().receipt());
        Invariant.CONSERVED.require(
                amount == account.bids().stream().mapToLong(bid -> bid.balance).sum(),
                () -> row + " was paid " + amount);
        return account;
    }

    /** A repeat may come when the account has gone, and commits without adding to any. */
    private void fund(Request<HostApi.Funding> request) {
        HostApi.Funding funding = request.body();
        int index = indexOf(funding.pace());
        for (Row row : stored) {
            BidModel bid = account(row).bids().get(index);
            if (row.name().equals(request.sender() + "/" + funding.account())
                    && row.balances().get(index) > bid.balance) {
                bid.fund(credit(account(row), request, funding.receipt()));
                pace(request, funding.account(), funding.pace());
            }
        }
    }

    private long credit(Account account, Request<?> request, Receipt receipt) {
        Entry hold = tally.hold(receipt.unverified().number()).entry;
        Invariant.SPENT_ONCE.require(
                hold.payee().equals(host) && credited.add(hold.number()),
                () -> host + " credits hold " + hold.number() + " again");
        account.holds().add(hold.number());
        carriedOut.add(Message.nameOf(request));
        return hold.amount().nanos();
    }

    private void pace(Request<?> request, Name name, HostApi.Pace pace) {
        account(row(request, name))
                .bids()
                .get(indexOf(pace))
                .pace(pace.interval(), pace.steady(), Collections.min(List.of(pace.decided(), request.time())));
    }

    /** A host may also empty an account of its own accord, if it closes the holds so that the credits go back. */
    private void compare(Row row) {
        for (int index = 0; index < RESOURCES.size(); index++) {
            BidModel bid = account(row).bids().get(index);
            long balance = row.balances().get(index);
            String what = describe(row, index);
            Invariant.CONSERVED.require(
                    balance == bid.balance || (balance == 0 && !hasOpenHolds(row)),
                    () -> what + " has " + balance + " and not " + bid.balance);
            bid.balance = balance;
        }
    }

    private boolean hasOpenHolds(Row row) {
        return !disk.select("SELECT id FROM holds WHERE NOT closed AND vm = " + row.vm(), found -> true)
                .isEmpty();
    }

    @Override
    public void acknowledged(Message request, byte[] answer) {
        for (Operation<?, ?> change : List.of(HostApi.CREATE, HostApi.FUND, HostApi.SET_INTERVAL, HostApi.REFUND)) {
            request.as(change)
                    .ifPresent(asked -> Invariant.ACKNOWLEDGED.require(
                            carriedOut.contains(Message.nameOf(asked)), () -> request + " was not stored"));
        }
    }

    @Override
    public void starting() {
        Invariant.ACKNOWLEDGED.require(rows().equals(stored), () -> host + " had " + stored + ", and has " + rows());
    }

    boolean hasCredited(long hold) {
        return credited.contains(hold);
    }

    /** Whether a hold opened an account whose VM came up. One whose VM did not goes back, and may be paid anew. */
    boolean hasOpened(long hold) {
        return booted.contains(hold);
    }

    /** In the end the bank has paid the host what it charged and no more. A retired host forfeits what it had not settled. */
    void requireSettled(boolean retired) {
        for (Account account : accounts.values()) {
            long charged = account.bids().stream().mapToLong(bid -> bid.spent).sum();
            long paid = account.holds().stream()
                    .mapToLong(hold -> tally.hold(hold).settled)
                    .sum();
            Supplier<String> evidence =
                    () -> account.name() + " on " + host + " was charged " + charged + " and paid " + paid;
            Invariant.WITHIN_BID.require(paid <= charged, evidence);
            Invariant.HOLDS_END.require(paid == charged || retired, evidence);
        }
        tally.holds.values().stream()
                .filter(hold -> hold.entry.payee().equals(host) && !hasCredited(hold.entry.number()))
                .forEach(hold -> Invariant.WITHIN_BID.require(hold.settled == 0, () -> hold + " bought nothing"));
    }

    private Account account(Row row) {
        return requireNonNull(accounts.get(row.vm()));
    }

    private Row row(Request<?> request, Name account) {
        String name = request.sender() + "/" + account;
        Optional<Row> newest =
                stored.stream().filter(row -> row.name().equals(name)).reduce((older, newer) -> newer);
        Invariant.ACKNOWLEDGED.require(
                newest.isPresent(), () -> host + " has changed " + name + ", and does not have it");
        return newest.orElseThrow();
    }

    private static int indexOf(HostApi.Pace pace) {
        return RESOURCES.indexOf(pace.resource().name().toLowerCase(Locale.ROOT));
    }

    private String describe(Row row, int index) {
        return "the " + RESOURCES.get(index) + " of " + row.name() + " on " + host;
    }
}
