package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.HoldState;
import tycoon.protocol.bank.BankApi.HoldStates;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Receipts;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankApi.Settled;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.service.Authenticator;
import tycoon.service.Call;
import tycoon.service.Listen;
import tycoon.service.Routes;

/** Balances and holds in memory. It refuses to overdraw, and answers a repeated request as it did at first. */
final class FakeBank {
    static final SecureRandom RANDOM = new SecureRandom();
    static final Endpoint NOWHERE = new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO);

    final SigningKey key = SigningKey.ed25519(RANDOM);
    boolean down;

    private final Clock clock;
    private final Map<Name, Credits> balances = new HashMap<>();
    private final Map<Long, Entry> entries = new HashMap<>();
    private final Map<Long, HoldState> holds = new HashMap<>();
    private final Map<RequestId, Receipt> answered = new HashMap<>();

    FakeBank(Clock clock) {
        this.clock = clock;
    }

    Identity member(String name, Role role, int credits) {
        SigningKey own = SigningKey.ed25519(RANDOM);
        Certificate certificate = new Certificate(new Name(name), role, own.verifyingKey(), clock.instant());
        balances.put(certificate.name(), Credits.of(credits));
        return new Identity(
                certificate.name(),
                role,
                own,
                Certificate.STATEMENT.sign(key, certificate),
                new Peer(Name.BANK, NOWHERE),
                key.verifyingKey());
    }

    Credits balance(String name) {
        return balances.get(new Name(name));
    }

    boolean hasOpenHolds() {
        return holds.values().stream().anyMatch(hold -> !hold.isClosed());
    }

    Receipt post(Entry.Kind kind, Name payer, Payment payment) {
        assertThat(balances.merge(payer, payment.amount(), Credits::minus)).isGreaterThanOrEqualTo(Credits.ZERO);
        long number = entries.size() + 1;
        Entry entry = new Entry(
                1,
                number,
                clock.instant(),
                kind,
                payer,
                payment.payee(),
                payment.amount(),
                Optional.empty(),
                payment.memo(),
                payment.lifetime().map(clock.instant()::plus),
                Optional.empty(),
                Optional.empty());
        entries.put(number, entry);
        if (kind == Entry.Kind.HOLD) {
            holds.put(number, new HoldState(number, payment.amount(), Credits.ZERO, Credits.ZERO, Credits.ZERO));
        } else {
            balances.merge(payment.payee(), payment.amount(), Credits::plus);
        }
        Bytes bytes = Bytes.of(Json.write(entry));
        BlockHeader header =
                new BlockHeader(number, Digest.ZERO, new MerkleTree(List.of(bytes)).root(), number, 1, clock.instant());
        return new Receipt(1, bytes, List.of(), BlockHeader.STATEMENT.sign(key, header));
    }

    /** Closes a hold at a total unless it is closed, and says whether its payee has at least that total. */
    boolean close(long number, Credits total) {
        Entry hold = entries.get(number);
        if (!holds.get(number).isClosed()) {
            holds.put(
                    number,
                    new HoldState(number, hold.amount(), total, hold.amount().minus(total), Credits.ZERO));
            balances.merge(hold.payee(), total, Credits::plus);
            balances.merge(hold.payer(), hold.amount().minus(total), Credits::plus);
        }
        return !total.exceeds(holds.get(number).settled());
    }

    /** Gives back the holds that a test picks, as expiry and retiring do. */
    void release(Predicate<Entry> which) {
        holds.keySet().stream()
                .filter(number -> which.test(entries.get(number)))
                .toList()
                .forEach(number -> close(number, Credits.ZERO));
    }

    Transport transport() {
        Transport routes = new Routes(new Authenticator(Name.BANK, new Trust(key.verifyingKey()), clock))
                .add(
                        BankApi.HOLD,
                        call -> CompletableFuture.completedFuture(new Receipts(List.of(
                                once(call, Entry.Kind.HOLD, call.body().holds().get(0))))))
                .add(
                        BankApi.TRANSFER,
                        call -> CompletableFuture.completedFuture(once(call, Entry.Kind.TRANSFER, call.body())))
                .add(
                        BankApi.HOLD_STATES,
                        call -> CompletableFuture.completedFuture(new HoldStates(
                                call.body().holds().stream().map(holds::get).toList())))
                .add(
                        BankApi.SETTLE,
                        call -> CompletableFuture.completedFuture(new Settled(call.body().settlements().stream()
                                .filter(settlement -> !close(settlement.hold(), settlement.total()))
                                .map(settlement -> new Rejection(
                                        settlement.hold(), new Problem(ErrorCode.STALE, "it was released", "Stop.")))
                                .toList())))
                .direct();
        return (peer, path, body) -> {
            if (down) {
                throw new Failure(ErrorCode.UNREACHABLE, "cannot reach the bank", "Wait.");
            }
            return routes.post(peer, path, body);
        };
    }

    private Receipt once(Call<?, ?> call, Entry.Kind kind, Payment payment) {
        return answered.computeIfAbsent(
                call.id(), id -> post(kind, call.sender().name(), payment));
    }
}
