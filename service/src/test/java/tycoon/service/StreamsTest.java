package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tycoon.protocol.Certificate;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.Transfers;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.SigningKey;
import tycoon.security.TlsKey;
import tycoon.service.TestMarket.Note;

@Timeout(60)
class StreamsTest {
    private static final Set<Role> CALLERS = Set.of(Role.USER, Role.GUEST);
    private static final Operation<Note, Note> PUT = new Operation<>("/v1/put", Note.class, Note.class, CALLERS);
    private static final Operation<Note, Empty> GET = new Operation<>("/v1/get", Note.class, Empty.class, CALLERS);

    private final TestMarket market = new TestMarket();
    private final Server server =
            Server.listen(Listen.loopback(0), TlsKey.fromPem(TlsKey.generatePem(TestMarket.RANDOM)));
    private final Peer peer = new Peer(TestMarket.SERVICE, server.endpoint());
    private final SigningKey key = SigningKey.ed25519(TestMarket.RANDOM);
    private final Messenger guest = Messenger.guest(key, new Https(), TestMarket.CLOCK, TestMarket.RANDOM);
    private final byte[] content = Bytes.random(5 << 20, TestMarket.RANDOM).toArray();
    private final CompletableFuture<Boolean> arrivedWhole = new CompletableFuture<>();

    @BeforeEach
    void serve() {
        server.serve(market.echoRoutes()
                .addUpload(PUT, (call, body) -> {
                    refuseIf(call.body().text().equals("refuse"));
                    try {
                        Note answer = new Note(Digest.of(body.readAllBytes()).hex());
                        arrivedWhole.complete(true);
                        return answer;
                    } finally {
                        arrivedWhole.complete(false);
                    }
                })
                .addDownload(GET, (call, body) -> {
                    refuseIf(call.body().text().equals("refuse"));
                    body.write(content);
                    refuseIf(call.body().text().equals("break"));
                }));
    }

    private static void refuseIf(boolean asked) {
        if (asked) {
            throw new Failure(ErrorCode.NOT_FOUND, "refused", "Ask otherwise.");
        }
    }

    @AfterEach
    void close() {
        server.close();
    }

    private Note upload(Messenger sender, String note, Transfers.Source source) {
        return Transfers.upload(peer, PUT, sender.sign(peer, PUT, new Note(note)), source);
    }

    private byte[] download(String note) {
        return Transfers.download(peer, GET, guest.sign(peer, GET, new Note(note)), InputStream::readAllBytes);
    }

    @Test
    void streamsFarLargerThanARequestArriveWhole() {
        assertThat(upload(guest, "", body -> body.write(content)).text())
                .isEqualTo(Digest.of(content).hex());
        assertThat(download("")).isEqualTo(content);
    }

    @Test
    void aRefusalComesWithItsCause() {
        assertThat(TestMarket.refusalOf(() -> upload(guest, "refuse", body -> body.write(content)))
                        .cause())
                .isEqualTo("refused");
        assertThat(TestMarket.refusalOf(() -> download("refuse")).cause()).isEqualTo("refused");
    }

    @Test
    void aStreamThatBreaksOffIsNeverTakenForTheWhole() {
        assertThat(TestMarket.refusalOf(() -> download("break")).code()).isEqualTo(ErrorCode.NO_ANSWER);
        TestMarket.refusalOf(() -> upload(guest, "", body -> {
            body.write(content);
            refuseIf(true);
        }));
        assertThat(arrivedWhole.join()).isFalse();
    }

    @Test
    void aGuestMayUseOnlyWhatIsOpenToGuests() {
        assertThat(TestMarket.refusalOf(() -> guest.call(peer, TestMarket.ECHO, new Note("")))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
    }

    @Test
    void nobodyCertifiesThemselvesUnderAnotherNameOrRole() {
        for (Certificate claim : List.of(
                new Certificate(new Name("alice"), Role.GUEST, key.verifyingKey(), Instant.EPOCH),
                new Certificate(guest.name(), Role.USER, key.verifyingKey(), Instant.EPOCH))) {
            Messenger impostor = new Messenger(
                    claim.name(),
                    key,
                    Certificate.STATEMENT.sign(key, claim),
                    new Https(),
                    TestMarket.CLOCK,
                    TestMarket.RANDOM);

            assertThat(TestMarket.refusalOf(() -> upload(impostor, "", body -> {}))
                            .code())
                    .isEqualTo(ErrorCode.BAD_SIGNATURE);
        }
    }
}
