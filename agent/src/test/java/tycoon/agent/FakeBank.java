package tycoon.agent;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/** A ledger for one user, which signs real receipts. */
final class FakeBank {
    final SigningKey key = SigningKey.ed25519(new SecureRandom());
    final List<Entry> entries = new ArrayList<>();
    final Map<Long, Credits> openHolds = new HashMap<>();
    Credits available = Credits.of(100);

    Envelope certify(Name name, Role role, VerifyingKey holder) {
        return Certificate.STATEMENT.sign(key, new Certificate(name, role, holder, Instant.EPOCH));
    }

    Credits held() {
        return Credits.sum(openHolds.values().stream());
    }

    Receipt grant(Payment payment) {
        return enter(Entry.Kind.GRANT, payment);
    }

    Receipt transfer(Payment payment) {
        withdraw(payment.amount());
        return enter(Entry.Kind.TRANSFER, payment);
    }

    BankApi.Receipts hold(BankApi.NewHolds request) {
        withdraw(Credits.sum(request.holds().stream().map(Payment::amount)));
        List<Receipt> receipts = new ArrayList<>();
        for (Payment hold : request.holds()) {
            receipts.add(enter(Entry.Kind.HOLD, hold));
            openHolds.put((long) entries.size(), hold.amount());
        }
        return new BankApi.Receipts(receipts);
    }

    BankApi.HoldStates states(BankApi.HoldQuery query) {
        return new BankApi.HoldStates(query.holds().stream()
                .map(hold -> {
                    Credits amount = entries.get(hold.intValue() - 1).amount();
                    return new BankApi.HoldState(
                            hold,
                            amount,
                            Credits.ZERO,
                            openHolds.containsKey(hold) ? Credits.ZERO : amount,
                            Credits.ZERO);
                })
                .toList());
    }

    Credits release(long hold) {
        Credits amount = Objects.requireNonNullElse(openHolds.remove(hold), Credits.ZERO);
        available = available.plus(amount);
        return amount;
    }

    private void withdraw(Credits amount) {
        if (amount.exceeds(available)) {
            throw new Failure(ErrorCode.INSUFFICIENT_FUNDS, "too few credits", "Get more.");
        }
        available = available.minus(amount);
    }

    private Receipt enter(Entry.Kind kind, Payment payment) {
        long number = entries.size() + 1;
        Entry entry = new Entry(
                Entry.VERSION,
                number,
                Instant.EPOCH,
                kind,
                FakeMarket.USER,
                payment.payee(),
                payment.amount(),
                Optional.empty(),
                payment.memo(),
                payment.lifetime().map(Instant.EPOCH::plus),
                Optional.empty(),
                Optional.empty());
        entries.add(entry);
        Bytes leaf = Bytes.of(Json.write(entry));
        BlockHeader block =
                new BlockHeader(number, Digest.ZERO, new MerkleTree(List.of(leaf)).root(), number, 1, Instant.EPOCH);
        return new Receipt(Receipt.VERSION, leaf, List.of(), BlockHeader.STATEMENT.sign(key, block));
    }
}
