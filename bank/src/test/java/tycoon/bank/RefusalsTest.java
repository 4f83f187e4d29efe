package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static tycoon.bank.TestBank.RANDOM;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;
import static tycoon.bank.TestBank.settlement;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

class RefusalsTest {
    /** A payment that has not been through the checks of the real one. */
    private record Unchecked(String payee, String amount, String memo) {}

    private static final RequestId USED = new RequestId("used-before");

    private TestBank bank;
    private BankClient alice;
    private long hold;

    @BeforeEach
    void start(@TempDir Path directory) {
        bank = TestBank.founded(directory);
        alice = bank.add("alice", Role.USER, "100");
        bank.add("host0", Role.HOST, "0");
        bank.add("host1", Role.HOST, "0");
        bank.add("broker", Role.BROKER, "5");
        bank.add("sls0", Role.SLS, "0");
        bank.invite("invited", Role.USER, "5");
        hold = alice.hold(USED, List.of(payment("host0", "10")))
                .get(0)
                .unverified()
                .number();
    }

    @AfterEach
    void stop() {
        bank.close();
    }

    private DynamicTest refuses(String what, ErrorCode code, Runnable request) {
        return dynamicTest(what, () -> {
            List<Map<String, Object>> before = bank.money();
            assertThat(refusalOf(request).code()).isEqualTo(code);
            assertThat(bank.money()).isEqualTo(before);
        });
    }

    @TestFactory
    Stream<DynamicTest> aPaymentAgainstTheRulesMovesNoMoney() {
        return Stream.of(
                refuses("an overdraft", ErrorCode.INSUFFICIENT_FUNDS, () -> transfer("host0", "91", "")),
                refuses("to oneself", ErrorCode.INVALID_REQUEST, () -> transfer("alice", "1", "")),
                refuses("to a stranger", ErrorCode.NOT_FOUND, () -> transfer("nobody", "1", "")),
                refuses("to one who has not joined", ErrorCode.NOT_FOUND, () -> transfer("invited", "1", "")),
                refuses("to the mint", ErrorCode.NOT_FOUND, () -> transfer("mint", "1", "")),
                refuses("to a bad name", ErrorCode.INVALID_REQUEST, () -> transfer("a' OR 1=1", "1", "")),
                refuses("of nothing", ErrorCode.INVALID_REQUEST, () -> transfer("host0", "0", "")),
                refuses("of less than nothing", ErrorCode.INVALID_REQUEST, () -> transfer("host0", "-1", "")),
                refuses("of an absurd amount", ErrorCode.INVALID_REQUEST, () -> transfer("host0", "9".repeat(30), "")),
                refuses("with two lines of memo", ErrorCode.INVALID_REQUEST, () -> transfer("host0", "1", "a\nb")),
                refuses(
                        "a grant to a stranger",
                        ErrorCode.NOT_FOUND,
                        () -> bank.as("admin").grant(newId(), payment("nobody", "1"))),
                refuses(
                        "a hold for a user",
                        ErrorCode.INVALID_REQUEST,
                        () -> alice.hold(newId(), List.of(payment("admin", "1")))),
                refuses(
                        "a hold for oneself",
                        ErrorCode.INVALID_REQUEST,
                        () -> bank.as("broker").hold(newId(), List.of(payment("broker", "1")))),
                refuses(
                        "an old id with a new amount",
                        ErrorCode.ID_REUSED,
                        () -> alice.hold(USED, List.of(payment("host0", "11")))),
                refuses(
                        "an old id at another route",
                        ErrorCode.ID_REUSED,
                        () -> alice.transfer(USED, payment("host0", "10"))),
                refuses("another host's hold", ErrorCode.FORBIDDEN, () -> settle("host1", hold, "1")),
                refuses("more than the hold", ErrorCode.INSUFFICIENT_FUNDS, () -> settle("host0", hold, "11")),
                refuses("an entry that is no hold", ErrorCode.NOT_FOUND, () -> settle("host0", 1, "1")));
    }

    @TestFactory
    Stream<DynamicTest> aRequestThatIsNotTheSendersOwnMovesNoMoney() {
        Identity real = bank.caller("alice").identity();
        SigningKey other = SigningKey.ed25519(RANDOM);
        Envelope selfMade = Certificate.STATEMENT.sign(
                other, new Certificate(real.name(), Role.USER, other.verifyingKey(), bank.now()));
        Peer elsewhere = new Peer(new Name("host0"), bank.peer().endpoint());
        Clock slow = Clock.offset(bank.clock, Duration.ofMinutes(-6));
        return Stream.of(
                refuses(
                        "another key",
                        ErrorCode.BAD_SIGNATURE,
                        () -> pay(other, real.certificate(), bank.peer(), bank.clock)),
                refuses(
                        "a self-made certificate",
                        ErrorCode.BAD_SIGNATURE,
                        () -> pay(other, selfMade, bank.peer(), bank.clock)),
                refuses(
                        "another recipient",
                        ErrorCode.MISADDRESSED,
                        () -> pay(real.key(), real.certificate(), elsewhere, bank.clock)),
                refuses(
                        "an old request",
                        ErrorCode.CLOCK_SKEW,
                        () -> pay(real.key(), real.certificate(), bank.peer(), slow)));
    }

    @TestFactory
    Stream<DynamicTest> eachRoleIsKeptToItsOwnOperations() {
        BankApi.NewInvite invite =
                new BankApi.NewInvite(new Name("friend"), Role.ADMIN, Credits.of(1), Duration.ofDays(1), Digest.ZERO);
        return Stream.of(
                        forbids(BankApi.INVITE, invite, "alice", "host0", "broker", "sls0"),
                        forbids(BankApi.GRANT, payment("alice", "1"), "alice", "host0", "broker", "sls0"),
                        forbids(BankApi.HOLD, new BankApi.NewHolds(List.of(payment("host1", "1"))), "host0", "sls0"),
                        forbids(
                                BankApi.SETTLE,
                                new BankApi.Settlements(List.of(settlement(hold, "0", true))),
                                "alice",
                                "admin",
                                "sls0"),
                        forbids(BankApi.ANNOUNCE_SLS, bank.peer().endpoint(), "alice", "admin", "host0", "broker"))
                .flatMap(Function.identity());
    }

    private <Q> Stream<DynamicTest> forbids(Operation<Q, ?> operation, Q body, String... senders) {
        return Stream.of(senders)
                .map(sender -> refuses(
                        sender + " at " + operation.path(),
                        ErrorCode.FORBIDDEN,
                        () -> bank.caller(sender).call(bank.peer(), operation, body)));
    }

    private void transfer(String payee, String amount, String memo) {
        Operation<Unchecked, Receipt> transfer =
                new Operation<>(BankApi.TRANSFER.path(), Unchecked.class, Receipt.class, Operation.ANYONE);
        bank.caller("alice").call(bank.peer(), transfer, new Unchecked(payee, amount, memo));
    }

    private void settle(String sender, long number, String total) {
        for (BankApi.Rejection rejection : bank.as(sender).settle(List.of(settlement(number, total, true)))) {
            throw new Failure(rejection.problem());
        }
    }

    private void pay(SigningKey key, Envelope certificate, Peer recipient, Clock clock) {
        Identity sender = new Identity(new Name("alice"), Role.USER, key, certificate, recipient, bank.key());
        new BankClient(new Caller(sender, bank.transport(), clock, RANDOM)).transfer(newId(), payment("host0", "1"));
    }
}
