package tycoon.bank;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import tycoon.protocol.Certificate;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.History;
import tycoon.protocol.bank.BankApi.HoldStates;
import tycoon.protocol.bank.BankApi.Invited;
import tycoon.protocol.bank.BankApi.Join;
import tycoon.protocol.bank.BankApi.Joined;
import tycoon.protocol.bank.BankApi.Receipts;
import tycoon.protocol.bank.BankApi.Settled;
import tycoon.protocol.bank.BankApi.SlsList;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Envelope;
import tycoon.service.Authenticator;
import tycoon.service.Call;
import tycoon.service.Roster;
import tycoon.service.Routes;

/** Binds the operations for joining, paying and looking up. */
final class Teller {
    /** What the request log keeps in place of receipts, which are far larger and can be made again exactly. */
    private record Posted(List<Long> entries) {}

    private record Committed(Transaction transaction, List<Long> entries) {}

    private final Counter counter;
    private final Seal seal;
    private final Endpoint endpoint;
    private final AdminInvite adminInvite;

    // The repeats that follow a lost connection ask for the same block, and a block never changes.
    private final Cache<Long, Block> recentBlocks =
            Caffeine.newBuilder().maximumSize(16).executor(Runnable::run).build();

    Teller(Counter counter, Seal seal, Endpoint endpoint, AdminInvite adminInvite) {
        this.counter = counter;
        this.seal = seal;
        this.endpoint = endpoint;
        this.adminInvite = adminInvite;
    }

    Routes routes(Authenticator authenticator) {
        return new Routes(authenticator)
                .addForNewcomers(BankApi.JOIN, Join::key, this::join)
                .add(
                        BankApi.INVITE,
                        call -> counter.once(
                                call,
                                change -> new Invited(
                                        new Roster(change.sql()).around(endpoint),
                                        change.admissions().invite(call.body()))))
                .add(BankApi.GRANT, call -> pay(call, ledger -> ledger.grant(call.body())))
                .add(BankApi.TRANSFER, call -> pay(call, ledger -> ledger.transfer(sender(call), call.body())))
                .add(
                        BankApi.TRANSFERS,
                        call -> post(
                                        call,
                                        call.body().transfers(),
                                        ledger -> ledger.transfer(
                                                sender(call), call.body().transfers()))
                                .thenApply(Receipts::new))
                .add(BankApi.HOLD, this::hold)
                .add(BankApi.SETTLE, this::settle)
                .add(BankApi.ANNOUNCE_SLS, this::announce)
                .add(BankApi.ANNOUNCE_BROKER, this::announce)
                .add(
                        BankApi.LIST_BROKERS,
                        call -> counter.read(
                                call, sql -> new BankApi.BrokerList(new ServiceRegister(sql).list(Role.BROKER))))
                .add(BankApi.HOLD_STATES, this::holdStates)
                .add(
                        BankApi.BALANCE,
                        call -> counter.read(
                                call,
                                sql -> new StoredBooks(sql)
                                        .account(sender(call))
                                        .balance()))
                .add(BankApi.HISTORY, this::history)
                .add(BankApi.RECEIPT, this::receipt)
                .add(
                        BankApi.LIST_SLS,
                        call -> counter.read(call, sql -> new SlsList(new ServiceRegister(sql).list(Role.SLS))));
    }

    private CompletableFuture<Joined> join(Request<Join> request) {
        return counter.writer()
                .submit(change -> {
                    Envelope certificate = change.admissions().join(request.sender(), request.body());
                    return new Joined(
                            certificate,
                            seal.charter().firstKey(),
                            Optional.of(new Notices(change.sql()).bulletin(seal.charter())));
                })
                .thenApply(joined -> {
                    if (Certificate.STATEMENT.unverified(joined.certificate()).role() == Role.ADMIN) {
                        adminInvite.withdraw();
                    }
                    return joined;
                });
    }

    private CompletableFuture<Receipts> hold(Call<BankApi.NewHolds, Receipts> call) {
        return post(
                        call,
                        call.body().holds(),
                        ledger -> ledger.hold(sender(call), call.body().holds()))
                .thenApply(Receipts::new);
    }

    private CompletableFuture<Settled> settle(Call<BankApi.Settlements, Settled> call) {
        return counter.once(
                call,
                change -> new Settled(
                        change.ledger().settle(sender(call), call.body().settlements())));
    }

    private CompletableFuture<Empty> announce(Call<Endpoint, Empty> call) {
        return counter.once(call, change -> {
            new ServiceRegister(change.sql()).announce(new Peer(sender(call), call.body()), call.time());
            return new Empty();
        });
    }

    private CompletableFuture<HoldStates> holdStates(Call<BankApi.HoldQuery, HoldStates> call) {
        return counter.read(
                call,
                sql -> new HoldStates(call.body().holds().stream()
                        .flatMap(number -> new StoredBooks(sql).hold(number).stream())
                        .filter(hold -> hold.payer().equals(sender(call))
                                || hold.payee().equals(sender(call))
                                || call.sender().role() == Role.ADMIN)
                        .map(Hold::state)
                        .toList()));
    }

    private CompletableFuture<History> history(Call<BankApi.HistoryQuery, History> call) {
        long before = call.body().before().orElse(Long.MAX_VALUE);
        return counter.read(call, sql -> {
            call.body().project().ifPresent(project -> new Projects(sql).requireInsider(project, call.sender()));
            return new History(new Chain(sql)
                    .history(
                            call.body().project().orElse(sender(call)),
                            before,
                            call.body().limit()));
        });
    }

    private CompletableFuture<Receipt> receipt(Call<BankApi.ReceiptQuery, Receipt> call) {
        long number = call.body().entry();
        return counter.read(call, sql -> {
            Chain chain = new Chain(sql);
            if (!chain.concerns(number, sender(call))) {
                throw new Failure(
                        ErrorCode.NOT_FOUND,
                        sender(call) + " has no entry " + number,
                        "Take the number from 'tycoon history'.");
            }
            return receipts(chain, List.of(number)).get(0);
        });
    }

    private CompletableFuture<Receipt> pay(Call<BankApi.Payment, Receipt> call, Function<Ledger, Entry> payment) {
        return post(call, List.of(call.body()), ledger -> List.of(payment.apply(ledger)))
                .thenApply(receipts -> receipts.get(0));
    }

    private <Q> CompletableFuture<List<Receipt>> post(
            Call<Q, ?> call, List<BankApi.Payment> payments, Function<Ledger, List<Entry>> posting) {
        Operation<Q, ?> asked = call.operation();
        Call<Q, Posted> logged = new Call<>(
                new Operation<>(asked.path(), asked.request(), Posted.class, asked.callers()),
                call.sender(),
                call.id(),
                call.time(),
                call.body());
        List<Name> names = Stream.concat(
                        Stream.of(sender(call)), payments.stream().map(BankApi.Payment::payee))
                .toList();
        return counter.writer()
                .submit(
                        Optional.of(new Writer.Forecast(logged, names)),
                        change -> new Committed(
                                change,
                                change.once(
                                                logged,
                                                () -> new Posted(posting.apply(change.ledger()).stream()
                                                        .map(Entry::number)
                                                        .toList()))
                                        .entries()))
                .thenCompose(this::receipts);
    }

    /** Only a repeat has entries in an earlier block, which must be read back. */
    private CompletableFuture<List<Receipt>> receipts(Committed committed) {
        List<Long> entries = committed.entries();
        return committed
                .transaction()
                .block()
                .filter(block -> block.holds(entries.get(0)))
                .map(block -> counter.reader()
                        .compute(() -> entries.stream().map(block::receipt).toList()))
                .orElseGet(() -> counter.reader().submit(sql -> receipts(new Chain(sql), entries)));
    }

    /** The receipts of entries that share a block, as those of one request do. */
    private List<Receipt> receipts(Chain chain, List<Long> entries) {
        Block block = recentBlocks.get(chain.blockOf(entries.get(0)), chain::block);
        return entries.stream().map(block::receipt).toList();
    }

    private static Name sender(Call<?, ?> call) {
        return call.sender().name();
    }
}
