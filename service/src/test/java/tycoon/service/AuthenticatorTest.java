package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.ECHO;
import static tycoon.service.TestMarket.NOWHERE;
import static tycoon.service.TestMarket.RANDOM;
import static tycoon.service.TestMarket.refusalOf;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.service.TestMarket.Note;

class AuthenticatorTest {
    private static final Note HELLO = new Note("hello");

    private final TestMarket market = new TestMarket();
    private final Transport service = market.echoRoutes().direct();
    private final Identity alice = market.identity("alice", Role.USER);

    private Caller as(Identity identity, Duration skew) {
        return new Caller(identity, service, Clock.offset(CLOCK, skew), RANDOM);
    }

    private Problem refusalOfCall(Identity identity, Duration skew) {
        return refusalOf(() -> as(identity, skew).call(NOWHERE, ECHO, HELLO));
    }

    private Problem refusalOfPost(Envelope envelope) {
        return refusalOf(() -> service.post(NOWHERE, ECHO.path(), Json.write(envelope)));
    }

    @ParameterizedTest
    @ValueSource(ints = {-300, 0, 300})
    void allowsFiveMinutesOfSkewEitherWay(int seconds) {
        assertThat(as(alice, Duration.ofSeconds(seconds)).call(NOWHERE, ECHO, HELLO))
                .isEqualTo(new Note("alice: hello"));
    }

    @ParameterizedTest
    @CsvSource({"-301, 5m1s behind", "420, 7m ahead of"})
    void saysHowFarAClockIsOut(int seconds, String words) {
        Problem problem = refusalOfCall(alice, Duration.ofSeconds(seconds));
        assertThat(problem.code()).isEqualTo(ErrorCode.CLOCK_SKEW);
        assertThat(problem.cause()).contains(words);
    }

    @Test
    void refusesAnotherMarketsCertificate() {
        assertThat(refusalOfCall(new TestMarket().identity("alice", Role.ADMIN), Duration.ZERO)
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
    }

    @Test
    void refusesABorrowedCertificateOrName() {
        Identity bob = market.identity("bob", Role.USER);
        for (Identity owner : List.of(alice, bob)) {
            Identity impostor =
                    new Identity(alice.name(), Role.USER, bob.key(), owner.certificate(), NOWHERE, bob.bankKey());
            assertThat(refusalOfCall(impostor, Duration.ZERO).code()).isEqualTo(ErrorCode.BAD_SIGNATURE);
        }
    }

    @Test
    void refusesAnAlteredRequest() {
        Envelope signed = as(alice, Duration.ZERO).sign(NOWHERE, ECHO, HELLO);
        byte[] altered = new String(signed.payload().toArray(), UTF_8)
                .replace("hello", "jello")
                .getBytes(UTF_8);
        assertThat(refusalOfPost(new Envelope(signed.payloadType(), Bytes.of(altered), signed.signatures()))
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
    }

    @Test
    void refusesARequestForAnotherServiceOrRoute() {
        Caller caller = as(alice, Duration.ZERO);
        Peer other = new Peer(new Name("host1"), NOWHERE.endpoint());
        Operation<Note, Note> otherRoute = new Operation<>("/v1/other", Note.class, Note.class, Operation.ANYONE);
        assertThat(refusalOfPost(caller.sign(other, ECHO, HELLO)).code()).isEqualTo(ErrorCode.MISADDRESSED);
        assertThat(refusalOfPost(caller.sign(NOWHERE, otherRoute, HELLO)).code())
                .isEqualTo(ErrorCode.MISADDRESSED);
    }

    @Test
    void refusesARoleThatMayNotAsk() {
        assertThat(refusalOfCall(market.identity("host1", Role.HOST), Duration.ZERO)
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
    }

    @Property(seed = "1", tries = 300)
    void refusesAnyBytesWithoutFailingItself(@ForAll byte[] bytes) {
        assertThat(refusalOf(() -> service.post(NOWHERE, ECHO.path(), bytes)).code())
                .isEqualTo(ErrorCode.INVALID_REQUEST);
    }
}
