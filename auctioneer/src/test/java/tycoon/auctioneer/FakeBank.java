package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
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
import tycoon.service.Listen;
import tycoon.service.Routes;

/** Signs receipts, and keeps what it is told of each hold. */
final class FakeBank {
    static final SecureRandom RANDOM = new SecureRandom();
    static final Endpoint NOWHERE = new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO);

    final SigningKey key = SigningKey.ed25519(RANDOM);
    volatile boolean down;

    private final Clock clock;
    private final Map<Long, Entry> entries = new HashMap<>();
    private final Map<Long, BankApi.Settlement> settlements = new HashMap<>();

    FakeBank(Clock clock) {
        this.clock = clock;
    }

    Identity identity(String name, Role role) {
        SigningKey own = SigningKey.ed25519(RANDOM);
        Certificate certificate = new Certificate(new Name(name), role, own.verifyingKey(), clock.instant());
        return new Identity(
                certificate.name(),
                role,
                own,
                Certificate.STATEMENT.sign(key, certificate),
                new Peer(Name.BANK, NOWHERE),
                key.verifyingKey());
    }

    synchronized Receipt receipt(Entry.Kind kind, String payer, String payee, Credits amount) {
        long number = entries.size() + 1;
        Entry entry = new Entry(
                1,
                number,
                clock.instant(),
                kind,
                new Name(payer),
                new Name(payee),
                amount,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        entries.put(number, entry);
        Bytes bytes = Bytes.of(Json.write(entry));
        MerkleTree tree = new MerkleTree(List.of(bytes));
        BlockHeader header = new BlockHeader(number, Digest.ZERO, tree.root(), number, 1, clock.instant());
        return new Receipt(1, bytes, tree.path(0), BlockHeader.STATEMENT.sign(key, header));
    }

    Transport transport() {
        return new Routes(new Authenticator(Name.BANK, new Trust(key.verifyingKey()), clock))
                .add(BankApi.SETTLE, call -> CompletableFuture.completedFuture(settle(call.body())))
                .direct();
    }

    private synchronized BankApi.Settled settle(BankApi.Settlements request) {
        if (down) {
            throw new Failure(ErrorCode.UNREACHABLE, "the bank is down", "Wait.");
        }
        for (BankApi.Settlement next : request.settlements()) {
            BankApi.Settlement last = settlements.put(next.hold(), next);
            assertThat(next.total())
                    .isBetween(
                            last == null ? Credits.ZERO : last.total(),
                            entries.get(next.hold()).amount());
            if (last != null && last.release()) {
                assertThat(next).isEqualTo(last);
            }
        }
        return new BankApi.Settled(List.of());
    }

    synchronized Credits earned() {
        return Credits.sum(settlements.values().stream().map(BankApi.Settlement::total));
    }

    synchronized Credits released() {
        return Credits.sum(settlements.values().stream()
                .filter(BankApi.Settlement::release)
                .map(settlement -> entries.get(settlement.hold()).amount().minus(settlement.total())));
    }
}
