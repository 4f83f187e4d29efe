package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.ops.SimulatedMarket.RANDOM;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.host.HostApi;
import tycoon.security.Digest;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;

/** What is alice's is out of the reach of another user, a guest and another host, at the real services. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OwnershipTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Credits ONE = Credits.of(1);
    private static final ServiceKind BROKER = ServiceKind.BROKER;

    private final Messenger guest = Messenger.guest(SigningKey.ed25519(RANDOM), new Https(), Clock.systemUTC(), RANDOM);
    private SimulatedMarket market;
    private Caller alice;
    private Caller bob;

    @BeforeAll
    void start(@TempDir Path directory) {
        market = new SimulatedMarket(directory, Clock.systemUTC());
        market.found();
        market.startOthers();
        alice = market.add("alice", Role.USER);
        bob = market.add("bob", Role.USER);
    }

    @AfterAll
    void stop() {
        market.close();
    }

    @Test
    void nobodyReachesAnothersHoldReceiptOrKey() {
        long hold = market.hold(alice, ServiceKind.AUCTIONEER, 1).unverified().number();
        BankClient owner = new BankClient(alice);
        BankClient other = new BankClient(bob);

        market.assertRefused(
                bob.messenger(),
                ServiceKind.BANK,
                BankApi.RECEIPT,
                new BankApi.ReceiptQuery(hold),
                ErrorCode.NOT_FOUND);
        market.assertRefused(
                bob.messenger(),
                ServiceKind.BANK,
                CustodyApi.REPLACE_KEY,
                new CustodyApi.Replacement(alice.identity().name(), HOUR, Digest.ZERO),
                ErrorCode.FORBIDDEN);
        assertThat(other.holdStates(List.of(hold))).isEmpty();
        assertThat(other.history(Optional.empty(), 100))
                .extracting(Entry::number)
                .doesNotContain(hold);
        assertThat(new BankClient(market.add("rival", Role.HOST))
                        .settle(List.of(new BankApi.Settlement(hold, ONE, true))))
                .extracting(rejection -> rejection.problem().code())
                .containsExactly(ErrorCode.FORBIDDEN);

        assertThat(owner.receipt(hold).unverified().number()).isEqualTo(hold);
        assertThat(owner.holdStates(List.of(hold)))
                .containsExactly(new BankApi.HoldState(hold, ONE, Credits.ZERO, Credits.ZERO, Credits.ZERO));
    }

    @Test
    void nobodyReachesAProjectThatTheyAreNotIn() {
        Name lab = new Name("lab");
        BankClient admin = new BankClient(market.caller("admin"));
        admin.call(
                EconomyApi.SET_PROJECT,
                new EconomyApi.Leadership(lab, alice.identity().name()));
        admin.grant(RequestId.random(RANDOM), new BankApi.Payment(lab, ONE, Optional.empty()));
        BankApi.Payment payment =
                new BankApi.Payment(new Name("auctioneer"), ONE, Optional.empty()).chargedTo(Optional.of(lab));
        Messenger other = bob.messenger();

        market.assertRefused(other, ServiceKind.BANK, BankApi.TRANSFER, payment, ErrorCode.NOT_FOUND);
        market.assertRefused(
                other, ServiceKind.BANK, BankApi.HOLD, new BankApi.NewHolds(List.of(payment)), ErrorCode.NOT_FOUND);
        market.assertRefused(
                other,
                ServiceKind.BANK,
                BankApi.HISTORY,
                new BankApi.HistoryQuery(Optional.empty(), 1, Optional.of(lab)),
                ErrorCode.NOT_FOUND);
        market.assertRefused(
                other,
                ServiceKind.BANK,
                EconomyApi.ADD_MEMBER,
                new EconomyApi.Seat(lab, other.name(), Optional.empty()),
                ErrorCode.NOT_FOUND);
        market.assertRefused(
                other,
                ServiceKind.BANK,
                EconomyApi.REMOVE_MEMBER,
                new EconomyApi.Departure(lab, alice.identity().name()),
                ErrorCode.NOT_FOUND);
        assertThat(new BankClient(bob).call(EconomyApi.PROJECTS, new Empty()).projects())
                .isEmpty();

        assertThat(new BankClient(alice).call(EconomyApi.PROJECTS, new Empty()).projects())
                .extracting(EconomyApi.Project::available)
                .containsExactly(ONE);
    }

    @Test
    void nobodyReachesAnothersAccountOnAHost() {
        ServiceKind kind = ServiceKind.AUCTIONEER;
        Peer host = market.peer(kind);
        Name name = Name.DEFAULT_ACCOUNT;
        List<SshKey> keys = List.of(SshKey.generate(RANDOM).publicKey());
        HostApi.NewAccount order = new HostApi.NewAccount(
                name,
                market.hold(alice, kind, 3),
                new HostApi.OpeningBids(ONE, ONE, ONE, Duration.ofDays(1), false),
                keys);
        HostApi.Pace pace = new HostApi.Pace(Resource.CPU, HOUR, Optional.empty(), Instant.now());
        Messenger other = bob.messenger();

        market.assertRefused(other, kind, HostApi.CREATE, order, ErrorCode.BAD_RECEIPT);
        market.assertRefused(
                other, kind, HostApi.RETURN_HOLD, new HostApi.Unwanted(order.receipt()), ErrorCode.BAD_RECEIPT);
        market.assertRefused(
                other, kind, HostApi.FUND, new HostApi.Funding(name, order.receipt(), pace), ErrorCode.BAD_RECEIPT);
        alice.call(host, HostApi.CREATE, order);
        for (Operation<HostApi.Target, ?> operation :
                List.of(HostApi.REFUND, HostApi.DELETE, HostApi.RENEW, HostApi.STOP, HostApi.START, HostApi.SSH)) {
            market.assertRefused(other, kind, operation, new HostApi.Target(name), ErrorCode.NO_ACCOUNT);
        }
        market.assertRefused(
                other, kind, HostApi.SET_INTERVAL, new HostApi.NewInterval(name, pace), ErrorCode.NO_ACCOUNT);
        market.assertRefused(other, kind, HostApi.SET_MINIMUM, new HostApi.NewMinimum(name, 0), ErrorCode.NO_ACCOUNT);
        market.assertRefused(
                other, kind, HostApi.RESET, new HostApi.Reset(name, Optional.empty()), ErrorCode.NO_ACCOUNT);
        market.assertRefused(
                other, kind, HostApi.SET_LOGIN_KEYS, new HostApi.LoginKeys(name, keys), ErrorCode.NO_ACCOUNT);
        assertThat(bob.call(host, HostApi.STATUS, new Empty()).accounts()).isEmpty();
        assertThat(bob.call(host, HostApi.EVENTS, new HostApi.EventQuery(0, 10)).events())
                .isEmpty();

        assertThat(alice.call(host, HostApi.STATUS, new Empty()).accounts()).hasSize(1);
    }

    /** A job that waits for inputs, and so asks for no VM, with a token that is bound to alice. */
    private BrokerApi.Submission order() {
        Token token = Token.issue(
                alice.identity(),
                market.peer(BROKER),
                market.hold(alice, BROKER, 1),
                Optional.of(alice.identity().key().verifyingKey().fingerprint()));
        return new BrokerApi.Submission(token, JobSpec.of(List.of("true")), HOUR, true);
    }

    @Test
    void nobodySpendsOrCancelsAnothersToken() {
        BrokerApi.Submission order = order();
        for (Messenger other : List.of(bob.messenger(), guest)) {
            market.assertRefused(other, BROKER, BrokerApi.SUBMIT, order, ErrorCode.BAD_TOKEN);
            market.assertRefused(
                    other,
                    BROKER,
                    BrokerApi.RETURN_TOKEN,
                    new BrokerApi.UnusedToken(order.token().orElseThrow().receipt()),
                    ErrorCode.BAD_TOKEN);
        }
        assertThat(alice.call(market.peer(BROKER), BrokerApi.SUBMIT, order).budget())
                .isEqualTo(ONE);
    }

    @Test
    void nobodyReachesAnothersJob() {
        Peer broker = market.peer(BROKER);
        Token gift = Token.issue(bob.identity(), broker, market.hold(bob, BROKER, 1), Optional.empty());
        JobId id = alice.call(broker, BrokerApi.SUBMIT, order()).id();
        BrokerApi.TaskQuery tasks = new BrokerApi.TaskQuery(id, BrokerApi.TaskSelection.ALL, Optional.empty(), 1);
        BrokerApi.LogQuery logs = new BrokerApi.LogQuery(id, List.of(BrokerApi.LogPlace.startOf(Optional.empty())));

        for (Messenger other : List.of(bob.messenger(), guest)) {
            for (Operation<BrokerApi.JobRef, ?> operation :
                    List.of(BrokerApi.STATUS, BrokerApi.SPEC, BrokerApi.CANCEL, BrokerApi.UPLOAD, BrokerApi.DOWNLOAD)) {
                market.assertRefused(other, BROKER, operation, new BrokerApi.JobRef(id), ErrorCode.NOT_FOUND);
            }
            market.assertRefused(other, BROKER, BrokerApi.TASKS, tasks, ErrorCode.NOT_FOUND);
            market.assertRefused(
                    other, BROKER, BrokerApi.EVENTS, new BrokerApi.JobEventQuery(id, 0, 1), ErrorCode.NOT_FOUND);
            market.assertRefused(other, BROKER, BrokerApi.LOGS, logs, ErrorCode.NOT_FOUND);
            market.assertRefused(
                    other,
                    BROKER,
                    BrokerApi.BOOST,
                    new BrokerApi.Boost(id, gift, Optional.empty()),
                    ErrorCode.NOT_FOUND);
            market.assertRefused(
                    other,
                    BROKER,
                    BrokerApi.LIST,
                    new BrokerApi.JobQuery(Optional.empty(), 10, true),
                    ErrorCode.FORBIDDEN);
            assertThat(other.call(broker, BrokerApi.LIST, new BrokerApi.JobQuery(Optional.empty(), 10, false))
                            .jobs())
                    .isEmpty();
        }
        assertThat(alice.call(broker, BrokerApi.STATUS, new BrokerApi.JobRef(id))
                        .state()
                        .isOver())
                .isFalse();
    }
}
