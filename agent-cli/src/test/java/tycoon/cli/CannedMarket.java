package tycoon.cli;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/** A market of the hosts host0 and host1 whose answers are set by the test, and which keeps what it was asked. */
final class CannedMarket implements Transport {
    private static final Name USER = new Name("alice");
    private static final Endpoint ENDPOINT = new Endpoint("127.0.0.1", 1, Digest.ZERO);

    final Set<String> down = new HashSet<>();

    private final SigningKey key = SigningKey.ed25519(new SecureRandom());
    private final Map<String, Function<Envelope, Object>> handlers = new HashMap<>();
    private final Map<String, Envelope> lastRequests = new ConcurrentHashMap<>();

    CannedMarket() {
        on(
                BankApi.JOIN,
                join -> new BankApi.Joined(certify(USER, Role.USER, join.key()), key.verifyingKey(), Optional.empty()));
        on(BankApi.LIST_SLS, none -> new BankApi.SlsList(List.of(new Peer(new Name("sls"), ENDPOINT))));
        on(BankApi.TRANSFER, payment -> receipt(Entry.Kind.TRANSFER, payment));
        on(
                BankApi.HOLD,
                request -> new BankApi.Receipts(request.holds().stream()
                        .map(hold -> receipt(Entry.Kind.HOLD, hold))
                        .toList()));
        on(SlsApi.HOSTS, query -> new SlsApi.HostPage(List.of(listing("host0"), listing("host1")), Optional.empty()));
    }

    String invite() {
        return new Invite(ENDPOINT, key.verifyingKey().fingerprint(), USER, Role.USER, Bytes.of(new byte[16])).encode();
    }

    <Q, A> void on(Operation<Q, A> operation, Function<Q, A> handler) {
        handlers.put(
                operation.path(),
                request -> handler.apply(
                        Request.unverified(request, operation.request()).body()));
    }

    /** The last request for an operation. */
    <Q> Optional<Q> asked(Operation<Q, ?> operation) {
        return Optional.ofNullable(lastRequests.get(operation.path()))
                .map(request -> Request.unverified(request, operation.request()).body());
    }

    Receipt receipt(Entry.Kind kind, BankApi.Payment payment) {
        Bytes leaf = Bytes.of(Json.write(new Entry(
                1,
                7,
                Instant.EPOCH,
                kind,
                USER,
                payment.payee(),
                payment.amount(),
                Optional.empty(),
                payment.memo(),
                payment.lifetime().map(Instant.EPOCH::plus),
                Optional.empty(),
                Optional.empty())));
        BlockHeader block = new BlockHeader(1, Digest.ZERO, new MerkleTree(List.of(leaf)).root(), 7, 1, Instant.EPOCH);
        return new Receipt(1, leaf, List.of(), BlockHeader.STATEMENT.sign(key, block));
    }

    private Envelope certify(Name name, Role role, VerifyingKey holder) {
        return Certificate.STATEMENT.sign(key, new Certificate(name, role, holder, Instant.EPOCH));
    }

    private SlsApi.Listing listing(String host) {
        Advertisement.Offer bytes = new Advertisement.Offer(4L << 30, Rate.ZERO, Rate.ZERO);
        Advertisement advertisement = new Advertisement(
                new Name(host),
                certify(new Name(host), Role.HOST, key.verifyingKey()),
                ENDPOINT,
                Instant.now(),
                new Advertisement.Offer(2, Rate.parse("0.04"), Rate.ZERO),
                bytes,
                bytes,
                Advertisement.Availability.OPEN,
                List.of());
        return new SlsApi.Listing(Advertisement.STATEMENT.sign(key, advertisement), Duration.ofSeconds(12));
    }

    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        if (down.contains(peer.name().text())) {
            throw new Failure(ErrorCode.UNREACHABLE, "cannot reach it", "Start it.");
        }
        Envelope request = Json.read(body, Envelope.class);
        lastRequests.put(path, request);
        return Json.write(handlers.get(path).apply(request));
    }
}
