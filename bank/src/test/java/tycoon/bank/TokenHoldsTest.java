package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.HoldState;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.security.Digest;

class TokenHoldsTest {
    private TestBank bank;
    private BankClient alice;
    private BankClient broker;

    @BeforeEach
    void found(@TempDir Path directory) {
        bank = TestBank.founded(directory);
        alice = bank.add("alice", Role.USER, "100");
        broker = bank.add("broker", Role.BROKER, "0");
    }

    @AfterEach
    void close() {
        bank.audit();
        bank.close();
    }

    private static Payment lasting(String payee, int seconds) {
        return new Payment(new Name(payee), Credits.of(10), Optional.empty(), Optional.of(Duration.ofSeconds(seconds)));
    }

    private Entry hold(int seconds) {
        return alice.hold(TestBank.newId(), List.of(lasting("broker", seconds)))
                .get(0)
                .verify(bank.key());
    }

    @Test
    void whatIsLeftOfAHoldGoesBackWhenItExpiresEvenAcrossARestart() {
        Entry unused = hold(60);
        Entry used = hold(60);
        Entry later = hold(61);
        broker.settle(List.of(TestBank.settlement(used.number(), "10", true)));
        assertThat(unused.expires()).contains(TestBank.START.plusSeconds(60));

        bank.restart();
        bank.advance(Duration.ofSeconds(60));

        await().until(alice::balance, TestBank.balance("80", "10")::equals);
        assertThat(broker.settle(List.of(
                        TestBank.settlement(unused.number(), "10", true),
                        TestBank.settlement(used.number(), "10", true))))
                .extracting(Rejection::hold, rejection -> rejection.problem().code())
                .containsExactly(tuple(unused.number(), ErrorCode.STALE));
        assertThat(alice.holdStates(List.of(unused.number(), later.number())))
                .extracting(HoldState::isClosed)
                .containsExactly(true, false);
    }

    @Test
    void onlyAHoldToABrokerHasALifetime() {
        bank.add("host0", Role.HOST, "0");

        assertThat(TestBank.refusalOf(() -> alice.hold(TestBank.newId(), List.of(lasting("host0", 5))))
                        .cause())
                .contains("lifetime");
        assertThat(TestBank.refusalOf(() -> alice.transfer(TestBank.newId(), lasting("broker", 5)))
                        .cause())
                .contains("lifetime");
    }

    @Test
    void aHoldIsShownOnlyToItsPayerItsPayeeAndAdmins() {
        List<Long> asked = List.of(hold(60).number(), 999L);

        assertThat(broker.holdStates(asked))
                .containsExactly(new HoldState(asked.get(0), Credits.of(10), Credits.ZERO, Credits.ZERO, Credits.ZERO));
        assertThat(bank.as("admin").holdStates(asked)).hasSize(1);
        assertThat(bank.add("mallory", Role.USER, "0").holdStates(asked)).isEmpty();
    }

    @Test
    void brokersAndServiceLocationServicesAreListedApart() {
        Endpoint place = new Endpoint("localhost", 1, Digest.ZERO);
        broker.announceBroker(place);
        bank.add("sls", Role.SLS, "0").announceSls(place);

        assertThat(alice.listBrokers()).containsExactly(new Peer(new Name("broker"), place));
        assertThat(alice.listSls()).containsExactly(new Peer(new Name("sls"), place));
    }
}
