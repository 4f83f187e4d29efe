package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.NOWHERE;
import static tycoon.service.TestMarket.RANDOM;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.json.Json;
import tycoon.security.SigningKey;
import tycoon.service.TestMarket.Note;

/** No sender can fill a queue that others need. The handler here is a queue that moves only when it is told to. */
@Timeout(60)
class AllowancesTest {
    private static final Operation<Note, Note> QUEUE =
            new Operation<>("/v1/queue", Note.class, Note.class, Set.of(Role.USER, Role.GUEST));

    private final TestMarket market = new TestMarket();
    private final List<CompletableFuture<Note>> queue = new ArrayList<>();
    private final Routes routes = market.echoRoutes().add(QUEUE, call -> {
        queue.add(new CompletableFuture<>());
        return queue.get(queue.size() - 1);
    });

    private Messenger member(String name) {
        return new Caller(market.identity(name, Role.USER), routes.direct(), CLOCK, RANDOM).messenger();
    }

    private Messenger guest() {
        return Messenger.guest(SigningKey.ed25519(RANDOM), routes.direct(), CLOCK, RANDOM);
    }

    private static byte[] request(Messenger sender, int length) {
        return Json.write(sender.sign(NOWHERE, QUEUE, new Note("x".repeat(length))));
    }

    /** Empty if the request has joined the queue. */
    private Optional<ErrorCode> offer(byte[] request) {
        return routes.answer(QUEUE.path(), request, Strangers.Ration.UNLIMITED)
                .handle((answer, thrown) -> Optional.of(Routes.problemOf(thrown).code()))
                .getNow(Optional.empty());
    }

    private void fill(byte[] request, int count) {
        for (int sent = 0; sent < count; sent++) {
            assertThat(offer(request)).isEmpty();
        }
    }

    @Test
    void aMemberHasOnlySoManyRequestsWaiting() {
        byte[] request = request(member("alice"), 1);
        fill(request, 256);
        assertThat(offer(request)).contains(ErrorCode.BUSY);
        assertThat(offer(request(member("bob"), 1))).isEmpty();

        queue.get(0).complete(new Note(""));
        queue.get(1).completeExceptionally(new RejectedExecutionException());
        fill(request, 2);
        assertThat(offer(request)).contains(ErrorCode.BUSY);
    }

    @Test
    void aMemberHasOnlySoManyBytesWaiting() {
        byte[] request = request(member("alice"), 180_000);
        fill(request, (4 << 20) / request.length);
        assertThat(offer(request)).contains(ErrorCode.BUSY);
        assertThat(offer(request(member("bob"), 180_000))).isEmpty();
    }

    @Test
    void allGuestsCountAsOne() {
        fill(request(guest(), 1), 256);
        assertThat(offer(request(guest(), 1))).contains(ErrorCode.BUSY);
        assertThat(offer(request(member("alice"), 1))).isEmpty();
    }

    @Test
    void keysThatTheHandlerFindsRevokedCountAsOneAndNotAgainstTheirOwner() {
        byte[] first = request(member("alice"), 1);
        byte[] second = request(member("alice"), 1);
        fill(first, 1);
        fill(second, 1);
        queue.forEach(waiting -> waiting.completeExceptionally(Trust.revoked(new Name("alice"))));

        fill(first, 256);
        assertThat(offer(second)).contains(ErrorCode.BUSY);
        assertThat(offer(request(member("alice"), 1))).isEmpty();
    }

    @Test
    void aSenderOverTheRateIsRefusedAfterTheBurst() {
        Allowance allowance = new Allowance("alice");
        IntStream.range(0, 2000).forEach(count -> allowance.countRequest());
        assertThat(TestMarket.refusalOf(() -> IntStream.range(0, 1_000_000).forEach(count -> allowance.countRequest()))
                        .code())
                .isEqualTo(ErrorCode.BUSY);
    }

    @Test
    void aMemberHasOnlyHalfOfTheStreams() {
        Operation<Note, Empty> nested = new Operation<>("/v1/nested", Note.class, Empty.class, Operation.ANYONE);
        byte[] request = Json.write(member("alice").sign(NOWHERE, nested, new Note("")));
        AtomicInteger open = new AtomicInteger();
        // Each stream opens the next, so that all are under way at once.
        routes.addDownload(nested, (call, body) -> {
            open.incrementAndGet();
            download(request);
        });
        for (int round = 0; round < 2; round++) {
            assertThatThrownBy(() -> download(request)).hasMessageContaining("transfers are under way");
            assertThat(open.getAndSet(0)).isEqualTo(32);
        }
    }

    private void download(byte[] request) throws IOException {
        routes.admit("GET /v1/nested", request, Strangers.Ration.UNLIMITED)
                .run(InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }
}
