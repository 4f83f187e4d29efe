package tycoon.ops.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.protocol.Name;
import tycoon.protocol.Request;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.json.Json;

/** Keeps its own books from each commit's entries, and holds the entries to the requests that caused them. */
final class BankModel implements Model {
    private record Balance(Name name, long available, long held) {}

    final Tally tally = new Tally();
    private final PeriodModel periods = new PeriodModel(tally);
    private final World world;
    private final Disk disk;
    private final Clock clock;
    private final List<String> ledger = new ArrayList<>();
    private final Set<String> carriedOut = new HashSet<>();

    BankModel(World world, Disk disk, Clock clock) {
        this.world = world;
        this.disk = disk;
        this.clock = clock;
        readEntries();
    }

    private List<Entry> readEntries() {
        List<Entry> fresh = new ArrayList<>();
        for (String json : entriesAfter(ledger.size())) {
            world.note("entry " + json);
            Entry entry = Json.read(json.getBytes(UTF_8), Entry.class);
            ledger.add(json);
            periods.see(entry);
            tally.post(entry);
            fresh.add(entry);
        }
        return fresh;
    }

    private List<String> entriesAfter(int number) {
        return disk.select(
                "SELECT json FROM entries WHERE number > " + number + " ORDER BY number", row -> row.getString(1));
    }

    @Override
    public void committed(Optional<Message> cause) {
        List<Entry> fresh = readEntries();
        periods.requireTaxed();
        compareBalances();
        List<Entry> paid = fresh.stream().filter(BankModel::needsOrder).toList();
        Invariant.CONSERVED.require(paid.isEmpty() || cause.isPresent(), () -> "nobody asked for " + paid);
        cause.ifPresent(message -> {
            message.as(BankApi.GRANT)
                    .or(() -> message.as(BankApi.TRANSFER))
                    .ifPresent(request -> requireAsked(request, List.of(request.body()), paid));
            message.as(BankApi.HOLD)
                    .ifPresent(request -> requireAsked(request, request.body().holds(), paid));
            message.as(BankApi.SETTLE).ifPresent(request -> paid.forEach(entry -> requireCharged(request, entry)));
            message.as(EconomyApi.SET_POLICY).ifPresent(this::setPolicy);
        });
    }

    private static boolean needsOrder(Entry entry) {
        return switch (entry.kind()) {
            case GRANT -> !entry.payee().equals(Name.TREASURY);
            case TRANSFER, HOLD, SETTLE, REFUND -> true;
            default -> false;
        };
    }

    private void compareBalances() {
        long sum = 0;
        for (Balance stored : disk.select(
                "SELECT name, available_nanos, held_nanos FROM balances",
                row -> new Balance(new Name(row.getString(1)), row.getLong(2), row.getLong(3)))) {
            Balance counted = new Balance(stored.name(), tally.available(stored.name()), tally.held(stored.name()));
            Invariant.CONSERVED.require(
                    stored.equals(counted), () -> "the bank has " + stored + ", and its entries give " + counted);
            sum += stored.available() + stored.held();
        }
        Invariant.CONSERVED.require(sum == 0, () -> "the balances do not sum to zero");
    }

    private void requireAsked(Request<?> request, List<BankApi.Payment> payments, List<Entry> paid) {
        if (!paid.isEmpty()) {
            Invariant.SPENT_ONCE.require(
                    carriedOut.add(Message.nameOf(request)), () -> "a repeated request made " + paid);
            Invariant.WITHIN_BID.require(
                    paid.stream()
                            .map(entry -> List.of(entry.payee(), entry.amount()))
                            .toList()
                            .equals(payments.stream()
                                    .map(payment -> List.of(payment.payee(), payment.amount()))
                                    .toList()),
                    () -> "a request for " + payments + " made " + paid);
        }
    }

    private void requireCharged(Request<BankApi.Settlements> request, Entry entry) {
        Tally.Hold hold = tally.hold(entry.hold().orElseThrow());
        Invariant.WITHIN_BID.require(
                request.sender().equals(hold.entry.payee())
                        && request.body().settlements().stream()
                                .anyMatch(stated -> stated.hold() == hold.entry.number()
                                        && stated.total().nanos() == hold.settled),
                () -> hold + " is not settled as " + request.sender() + " stated");
    }

    /** The bank may refuse while it catches up, and only its log of requests tells that from consent before it answers. */
    private void setPolicy(Request<Policy> request) {
        boolean refused = disk.select(
                        "SELECT refused FROM requests WHERE id = '" + request.id() + "'", row -> row.getBoolean(1))
                .contains(true);
        if (!refused && carriedOut.add(Message.nameOf(request))) {
            periods.set(request.body(), clock.instant());
        }
    }

    @Override
    public void acknowledged(Message request, byte[] answer) {
        if (request.path.equals(BankApi.GRANT.path()) || request.path.equals(BankApi.TRANSFER.path())) {
            requireEntered(Json.read(answer, Receipt.class));
        } else if (request.path.equals(BankApi.HOLD.path())) {
            Json.read(answer, BankApi.Receipts.class).receipts().forEach(this::requireEntered);
        }
        request.as(BankApi.SETTLE)
                .ifPresent(asked -> requireSettled(asked.body(), Json.read(answer, BankApi.Settled.class)));
        request.as(EconomyApi.SET_POLICY)
                .ifPresent(asked -> Invariant.ACKNOWLEDGED.require(
                        carriedOut.contains(Message.nameOf(asked)), () -> asked.body() + " was not stored"));
        request.as(CustodyApi.RETIRE)
                .ifPresent(asked -> tally.holds
                        .values()
                        .forEach(hold -> Invariant.ACKNOWLEDGED.require(
                                hold.open() == 0
                                        || !hold.entry
                                                .payee()
                                                .equals(asked.body().name()),
                                () -> hold + " is open, and its host is retired")));
    }

    private void requireEntered(Receipt receipt) {
        String json = new String(receipt.entry().toArray(), UTF_8);
        Invariant.ACKNOWLEDGED.require(ledger.contains(json), () -> "there is a receipt and no entry for " + json);
    }

    private void requireSettled(BankApi.Settlements asked, BankApi.Settled answer) {
        for (BankApi.Settlement stated : asked.settlements()) {
            if (answer.rejected().stream().noneMatch(rejection -> rejection.hold() == stated.hold())) {
                Tally.Hold hold = tally.hold(stated.hold());
                Invariant.ACKNOWLEDGED.require(
                        hold.settled >= stated.total().nanos() && (!stated.release() || hold.open() == 0),
                        () -> hold + " falls short of " + stated);
            }
        }
    }

    @Override
    public void starting() {
        Invariant.ACKNOWLEDGED.require(entriesAfter(0).equals(ledger), () -> "the ledger has lost or changed entries");
    }

    @Override
    public void ticked() {
        periods.requireApplied(clock.instant());
    }
}
