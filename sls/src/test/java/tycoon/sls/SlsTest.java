package tycoon.sls;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.sls.TestMarket.CLOCK;
import static tycoon.sls.TestMarket.NOW;
import static tycoon.sls.TestMarket.RANDOM;
import static tycoon.sls.TestMarket.refusalOf;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsClient;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.TlsKey;
import tycoon.service.Authenticator;
import tycoon.service.Listen;
import tycoon.service.Routes;
import tycoon.service.Server;
import tycoon.service.Service;

class SlsTest {
    private static final Name NAME = new Name("sls0");
    private static final SlsApi.HostQuery ALL = new SlsApi.HostQuery(Optional.empty(), Optional.empty(), 10);

    @TempDir
    Path directory;

    private final TestMarket market = new TestMarket();
    private final TlsKey bankTls = TlsKey.fromPem(TlsKey.generatePem(RANDOM));
    private final Server bank = Server.listen(Listen.loopback(0), bankTls);
    private final List<Peer> announced = new CopyOnWriteArrayList<>();
    private final AtomicInteger toRefuse = new AtomicInteger();

    @AfterEach
    void stopTheBank() {
        bank.close();
    }

    /** Joins the directory to a stand-in for the bank, which knows only how to be joined and announced to. */
    private void join(Role role) {
        bank.serve(new Routes(new Authenticator(Name.BANK, new Trust(market.bankKey()), CLOCK))
                .addForNewcomers(
                        BankApi.JOIN,
                        BankApi.Join::key,
                        request -> completedFuture(new BankApi.Joined(
                                market.certify(
                                        request.sender(), role, request.body().key()),
                                market.bankKey(),
                                Optional.empty())))
                .add(BankApi.ANNOUNCE_SLS, call -> {
                    if (toRefuse.getAndDecrement() > 0) {
                        throw new Failure(ErrorCode.UNAVAILABLE, "the bank is starting", "Try again.");
                    }
                    announced.add(new Peer(call.sender().name(), call.body()));
                    return completedFuture(new Empty());
                }));
        Invite invite =
                new Invite(bank.endpoint(), market.bankKey().fingerprint(), NAME, role, Bytes.random(16, RANDOM));
        Identity.join(directory, invite, new Https(), CLOCK, RANDOM);
    }

    private Service start() {
        return Sls.start(directory, Listen.loopback(0), CLOCK, RANDOM);
    }

    private static SlsClient client(Identity identity, Service sls) {
        return new SlsClient(new Caller(identity, new Https(), CLOCK, RANDOM), new Peer(NAME, sls.endpoint()));
    }

    @Test
    void theBankKnowsWhereItIsByTheTimeItHasStarted() {
        join(Role.SLS);

        try (Service sls = start()) {
            assertThat(announced).containsExactly(new Peer(NAME, sls.endpoint()));
        }
    }

    @Test
    void itKeepsTryingUntilTheBankHasHeard() {
        join(Role.SLS);
        toRefuse.set(2);

        try (Service sls = start()) {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(announced).containsExactly(new Peer(NAME, sls.endpoint())));
        }
    }

    @Test
    @Timeout(120)
    void itServesWithoutTheBankAndARestartKeepsOnlyItsKey() {
        join(Role.SLS);
        bank.close();
        Identity host = market.identity("host0", Role.HOST);
        Digest pin;

        try (Service sls = start()) {
            pin = sls.endpoint().pin();
            client(host, sls).register(TestMarket.advertisement(host, NOW));
            assertThat(client(host, sls).hosts(ALL).hosts()).hasSize(1);
        }

        try (Service sls = start()) {
            assertThat(sls.endpoint().pin()).isEqualTo(pin);
            assertThat(client(host, sls).hosts(ALL).hosts()).isEmpty();
        }
    }

    @Test
    void aDirectoryWithoutAnIdentityIsRefusedAndLeftAlone() {
        assertThat(refusalOf(this::start).cause()).isEqualTo(directory + " holds no identity");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void anIdentityOfAnotherRoleIsRefused() {
        join(Role.HOST);

        assertThat(refusalOf(this::start).cause()).contains("whose role is host and not sls");
    }
}
