package tycoon.protocol.bank;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Balance;
import tycoon.protocol.bank.BankApi.HistoryQuery;
import tycoon.protocol.bank.BankApi.Invited;
import tycoon.protocol.bank.BankApi.NewHolds;
import tycoon.protocol.bank.BankApi.NewInvite;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.ReceiptQuery;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankApi.Settlement;
import tycoon.protocol.bank.BankApi.Settlements;
import tycoon.protocol.client.Caller;
import tycoon.security.Bytes;
import tycoon.security.Digest;

/** Calls the bank. The caller names each request that moves money, so that it can repeat it after a crash. */
public final class BankClient {
    private final Caller caller;

    public BankClient(Caller caller) {
        this.caller = caller;
    }

    /** Opens an invite and returns it. */
    public Invite invite(Name name, Role role, Credits credits, Duration lifetime, SecureRandom random) {
        Bytes secret = Bytes.random(Invite.SECRET_BYTES, random);
        Invited invited =
                call(BankApi.INVITE, new NewInvite(name, role, credits, lifetime, Digest.of(secret.toArray())));
        return new Invite(invited.bank(), caller.identity().bankKey().fingerprint(), name, role, secret);
    }

    /** Opens an invite by which a member takes a new key, and returns it. */
    public Invite replacement(Name name, Duration lifetime, SecureRandom random) {
        Bytes secret = Bytes.random(Invite.SECRET_BYTES, random);
        CustodyApi.Replacing open =
                call(CustodyApi.REPLACE_KEY, new CustodyApi.Replacement(name, lifetime, Digest.of(secret.toArray())));
        return new Invite(
                open.bank(), caller.identity().bankKey().fingerprint(), name, open.role(), secret, Optional.of(true));
    }

    public Trust trust() {
        return caller.identity().trust();
    }

    /** Brings the caller's {@link Trust} up to date. */
    public void readBulletin() {
        call(
                        CustodyApi.BULLETIN,
                        new CustodyApi.BulletinQuery(trust().bulletin().edition()))
                .bulletin()
                .ifPresent(trust()::hear);
    }

    /** Any operation that moves no money of the caller's, and so needs no id to be repeated by. */
    public <Q, A> A call(Operation<Q, A> operation, Q body) {
        return call(operation, RequestId.random(caller.random()), body);
    }

    /** Now and then the bulletin is read as well, which is how a user's commands hear of new replicas. */
    private <Q, A> A call(Operation<Q, A> operation, RequestId id, Q body) {
        A answer = caller.call(caller.identity().bankNow(), operation, id, body);
        if (trust().takeTurnToAsk() && !operation.equals(CustodyApi.BULLETIN)) {
            try {
                readBulletin();
            } catch (Failure ignored) {
                // The answer in hand matters more, and the next turn makes up for it.
            }
        }
        return answer;
    }

    /** Starts an audit, or asks how the one with this id stands. */
    public CustodyApi.AuditReport audit(RequestId id) {
        return call(CustodyApi.AUDIT, id, new Empty());
    }

    public Receipt grant(RequestId id, Payment payment) {
        return call(BankApi.GRANT, id, payment);
    }

    public Receipt transfer(RequestId id, Payment payment) {
        return call(BankApi.TRANSFER, id, payment);
    }

    public List<Receipt> hold(RequestId id, List<Payment> holds) {
        return call(BankApi.HOLD, id, new NewHolds(holds)).receipts();
    }

    public List<Rejection> settle(List<Settlement> settlements) {
        return call(BankApi.SETTLE, new Settlements(settlements)).rejected();
    }

    public Balance balance() {
        return call(BankApi.BALANCE, new Empty());
    }

    public List<Entry> history(Optional<Long> before, int limit) {
        return call(BankApi.HISTORY, new HistoryQuery(before, limit)).entries();
    }

    public Receipt receipt(long entry) {
        return call(BankApi.RECEIPT, new ReceiptQuery(entry));
    }

    public void announceSls(Endpoint endpoint) {
        call(BankApi.ANNOUNCE_SLS, endpoint);
    }

    public List<Peer> listSls() {
        return call(BankApi.LIST_SLS, new Empty()).services();
    }

    public List<BankApi.HoldState> holdStates(List<Long> holds) {
        return call(BankApi.HOLD_STATES, new BankApi.HoldQuery(holds)).holds();
    }

    public void announceBroker(Endpoint endpoint) {
        call(BankApi.ANNOUNCE_BROKER, endpoint);
    }

    public List<Peer> listBrokers() {
        return call(BankApi.LIST_BROKERS, new Empty()).brokers();
    }
}
