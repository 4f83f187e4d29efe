package tycoon.ops;

import static tycoon.protocol.Role.ADMIN;
import static tycoon.protocol.Role.BROKER;
import static tycoon.protocol.Role.GUEST;
import static tycoon.protocol.Role.HOST;
import static tycoon.protocol.Role.SLS;
import static tycoon.protocol.Role.USER;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.queue.Ordering;
import tycoon.market.queue.Rules;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;
import tycoon.service.Listen;

/**
 * Who may call each route, written out here and not taken from the routes. Each body is well formed and names nothing
 * that exists, so that a caller who is let in changes nothing that another row needs.
 */
final class AccessTable {
    /** The body may depend on the sender. */
    record Row(ServiceKind service, Operation<?, ?> operation, Function<Messenger, Object> body, Set<Role> allowed) {
        @Override
        public String toString() {
            return service + " " + operation.path();
        }
    }

    private static final Name NOBODY = new Name("nobody");
    private static final Empty EMPTY = new Empty();
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Credits ONE = Credits.of(1);
    private static final long NO_SUCH_NUMBER = 999_999;
    private static final SigningKey KEY = SigningKey.ed25519(SimulatedMarket.RANDOM);
    private static final Envelope JUNK = Envelope.sign(KEY, "junk", new byte[1]);
    private static final Receipt RECEIPT = new Receipt(Receipt.VERSION, Bytes.parse(""), List.of(), JUNK);
    private static final Endpoint CLOSED = new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO);

    private final List<Row> rows = new ArrayList<>();
    private ServiceKind service = ServiceKind.BANK;

    private AccessTable() {}

    /** All routes but the one for joining, which takes an invite and no role. */
    static List<Row> rows() {
        AccessTable table = new AccessTable();
        table.payments();
        table.custody();
        table.economy();
        table.sls();
        table.host();
        table.broker();
        return table.rows;
    }

    private <Q> void row(Operation<Q, ?> operation, Q body, Role... allowed) {
        rows.add(new Row(service, operation, sender -> body, Set.of(allowed)));
    }

    private void payments() {
        BankApi.Payment payment = new BankApi.Payment(NOBODY, ONE, Optional.empty());
        row(BankApi.INVITE, new BankApi.NewInvite(new Name("invited"), USER, ONE, HOUR, Digest.ZERO), ADMIN);
        row(BankApi.GRANT, payment, ADMIN);
        row(BankApi.TRANSFER, payment, ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.TRANSFERS, new BankApi.NewTransfers(List.of(payment)), ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.HOLD, new BankApi.NewHolds(List.of(payment)), ADMIN, USER, BROKER);
        row(
                BankApi.SETTLE,
                new BankApi.Settlements(List.of(new BankApi.Settlement(NO_SUCH_NUMBER, ONE, false))),
                HOST,
                BROKER);
        row(BankApi.BALANCE, EMPTY, ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.HISTORY, new BankApi.HistoryQuery(Optional.empty(), 1), ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.RECEIPT, new BankApi.ReceiptQuery(NO_SUCH_NUMBER), ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.HOLD_STATES, new BankApi.HoldQuery(List.of(NO_SUCH_NUMBER)), ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.ANNOUNCE_SLS, CLOSED, SLS);
        row(BankApi.LIST_SLS, EMPTY, ADMIN, USER, HOST, BROKER, SLS);
        row(BankApi.ANNOUNCE_BROKER, CLOSED, BROKER);
        row(BankApi.LIST_BROKERS, EMPTY, ADMIN, USER, HOST, BROKER, SLS);
    }

    private void custody() {
        row(CustodyApi.BULLETIN, new CustodyApi.BulletinQuery(0), ADMIN, USER, HOST, BROKER, SLS);
        rows.add(new Row(
                service,
                CustodyApi.REPLACE_KEY,
                sender -> new CustodyApi.Replacement(sender.name(), HOUR, Digest.ZERO),
                Set.of(ADMIN, USER, HOST, BROKER, SLS)));
        row(CustodyApi.REVOKE, new CustodyApi.Subject(NOBODY), ADMIN);
        row(CustodyApi.RETIRE, new CustodyApi.Subject(NOBODY), ADMIN);
        row(CustodyApi.HEADERS, new CustodyApi.HeaderQuery(1), ADMIN, USER, HOST, BROKER, SLS);
        row(CustodyApi.AUDIT, EMPTY, ADMIN);
        row(CustodyApi.LAST_AUDIT, EMPTY, ADMIN);
        row(CustodyApi.OPEN_HOLDS, new CustodyApi.OpenHoldQuery(0), ADMIN);
    }

    private void economy() {
        row(EconomyApi.ECONOMY, EMPTY, ADMIN, USER, HOST, BROKER, SLS);
        row(EconomyApi.SET_POLICY, Policy.NONE, ADMIN);
        row(EconomyApi.SET_OWNER, new EconomyApi.Ownership(List.of(NOBODY), NOBODY), ADMIN);
        row(EconomyApi.SET_PROJECT, new EconomyApi.Leadership(new Name("unled"), NOBODY), ADMIN);
        row(EconomyApi.ADD_MEMBER, new EconomyApi.Seat(NOBODY, NOBODY, Optional.empty()), ADMIN, USER);
        row(EconomyApi.REMOVE_MEMBER, new EconomyApi.Departure(NOBODY, NOBODY), ADMIN, USER);
        row(EconomyApi.PROJECTS, EMPTY, ADMIN, USER);
        row(EconomyApi.USAGE, new EconomyApi.UsageQuery(List.of(), Optional.empty(), Optional.empty()), ADMIN);
    }

    private void sls() {
        service = ServiceKind.SLS;
        rows.add(new Row(
                service,
                SlsApi.REGISTER,
                sender -> new SlsApi.Registration(Envelope.sign(sender.key(), "junk", new byte[1])),
                Set.of(HOST)));
        row(SlsApi.CANCEL, EMPTY, HOST);
        row(SlsApi.HOSTS, new SlsApi.HostQuery(Optional.empty(), Optional.empty(), 1), ADMIN, USER, HOST, BROKER, SLS);
    }

    private void host() {
        service = ServiceKind.AUCTIONEER;
        HostApi.Target target = new HostApi.Target(NOBODY);
        HostApi.Pace pace = new HostApi.Pace(Resource.CPU, HOUR, Optional.empty(), Instant.now());
        List<SshKey> keys = List.of(SshKey.generate(SimulatedMarket.RANDOM).publicKey());
        row(
                HostApi.CREATE,
                new HostApi.NewAccount(NOBODY, RECEIPT, new HostApi.OpeningBids(ONE, ONE, ONE, HOUR, false), keys),
                ADMIN,
                USER,
                BROKER);
        row(HostApi.FUND, new HostApi.Funding(NOBODY, RECEIPT, pace), ADMIN, USER, BROKER);
        row(HostApi.SET_INTERVAL, new HostApi.NewInterval(NOBODY, pace), ADMIN, USER, BROKER);
        row(HostApi.SET_MINIMUM, new HostApi.NewMinimum(NOBODY, 0), ADMIN, USER, BROKER);
        row(HostApi.VACANCY, EMPTY, ADMIN, USER, BROKER);
        row(HostApi.STATUS, EMPTY, ADMIN, USER, BROKER);
        row(HostApi.REFUND, target, ADMIN, USER, BROKER);
        row(HostApi.DELETE, target, ADMIN, USER, BROKER);
        row(HostApi.RENEW, target, ADMIN, USER, BROKER);
        row(HostApi.STOP, target, ADMIN, USER, BROKER);
        row(HostApi.START, target, ADMIN, USER, BROKER);
        row(HostApi.RESET, new HostApi.Reset(NOBODY, Optional.empty()), ADMIN, USER, BROKER);
        row(HostApi.SET_LOGIN_KEYS, new HostApi.LoginKeys(NOBODY, keys), ADMIN, USER, BROKER);
        row(HostApi.RETURN_HOLD, new HostApi.Unwanted(RECEIPT), ADMIN, USER, BROKER);
        row(HostApi.EVENTS, new HostApi.EventQuery(0, 1), ADMIN, USER, BROKER);
        row(HostApi.PRICES, new PriceHistory.Query(Resource.CPU, List.of()), ADMIN, USER, BROKER);
        row(HostApi.SSH, target, ADMIN, USER, BROKER);
        row(HostApi.DRAIN, new HostApi.Drain(Optional.empty()), ADMIN);
        row(HostApi.HOLDS, new HostApi.ReportQuery(List.of(), 0), ADMIN);
    }

    private void broker() {
        service = ServiceKind.BROKER;
        JobId id = new JobId(NO_SUCH_NUMBER);
        BrokerApi.JobRef job = new BrokerApi.JobRef(id);
        Token token = new Token(new Peer(NOBODY, CLOSED), RECEIPT, JUNK, JUNK);
        row(
                BrokerApi.SUBMIT,
                new BrokerApi.Submission(token, JobSpec.of(List.of("true")), HOUR, false),
                ADMIN,
                USER,
                GUEST);
        row(BrokerApi.BOOST, new BrokerApi.Boost(id, token, Optional.empty()), ADMIN, USER, GUEST);
        row(BrokerApi.RETURN_TOKEN, new BrokerApi.UnusedToken(RECEIPT), ADMIN, USER, GUEST);
        row(BrokerApi.LIST, new BrokerApi.JobQuery(Optional.empty(), 1, false), ADMIN, USER, GUEST);
        row(BrokerApi.STATUS, job, ADMIN, USER, GUEST);
        row(BrokerApi.SPEC, job, ADMIN, USER, GUEST);
        row(BrokerApi.CANCEL, job, ADMIN, USER, GUEST);
        row(
                BrokerApi.TASKS,
                new BrokerApi.TaskQuery(id, BrokerApi.TaskSelection.ALL, Optional.empty(), 1),
                ADMIN,
                USER,
                GUEST);
        row(BrokerApi.EVENTS, new BrokerApi.JobEventQuery(id, 0, 1), ADMIN, USER, GUEST);
        row(
                BrokerApi.LOGS,
                new BrokerApi.LogQuery(id, List.of(BrokerApi.LogPlace.startOf(Optional.empty()))),
                ADMIN,
                USER,
                GUEST);
        row(QueueApi.FUND, new QueueApi.Contribution(NOBODY, token, Optional.empty()), ADMIN, USER);
        row(
                QueueApi.SET,
                new QueueApi.Amendment(NOBODY, new QueueApi.Setup(Rate.parse("1"), List.of(), Rules.of(Ordering.FIFO))),
                ADMIN,
                USER);
        row(QueueApi.CLOSE, new QueueApi.QueueRef(NOBODY), ADMIN, USER);
        row(QueueApi.LIST, EMPTY, ADMIN, USER);
        row(BrokerApi.UPLOAD, job, ADMIN, USER, GUEST);
        row(BrokerApi.DOWNLOAD, job, ADMIN, USER, GUEST);
    }
}
