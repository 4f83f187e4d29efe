package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.ECHO;
import static tycoon.service.TestMarket.NOWHERE;
import static tycoon.service.TestMarket.RANDOM;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.service.TestMarket.Note;

/** Which requests use up their address's ration of signature checks. */
class StrangersTest {
    private static final Operation<Note, Note> JOIN = new Operation<>("/v1/join", Note.class, Note.class, Set.of());

    private final TestMarket market = new TestMarket();
    private final Identity alice = market.identity("alice", Role.USER);
    private final Routes routes = market.echoRoutes()
            .addForNewcomers(
                    JOIN,
                    note -> alice.key().verifyingKey(),
                    request -> request.body().text().equals("secret")
                            ? CompletableFuture.completedFuture(request.body())
                            : CompletableFuture.failedFuture(
                                    new Failure(ErrorCode.BAD_INVITE, "it is unknown", "Ask for one.")));
    private int taken;
    private int givenBack;

    private final Strangers.Ration ration = new Strangers.Ration() {
        @Override
        public void take() {
            taken++;
        }

        @Override
        public void giveBack() {
            givenBack++;
        }
    };

    private Messenger aliceWith(Envelope certificate) {
        return new Messenger(alice.name(), alice.key(), certificate, routes.direct(), CLOCK, RANDOM);
    }

    /** What three of the same request cost. */
    private int cost(Messenger sender, Operation<Note, Note> operation, String text) {
        int before = taken - givenBack;
        for (int count = 0; count < 3; count++) {
            assertThat(routes.answer(
                            operation.path(), Json.write(sender.sign(NOWHERE, operation, new Note(text))), ration))
                    .isDone();
        }
        return taken - givenBack - before;
    }

    @Test
    void aMemberIsCheckedOnceAndCostsNothing() {
        assertThat(cost(aliceWith(alice.certificate()), ECHO, "")).isZero();
        assertThat(taken).isOne();
    }

    @Test
    void guestsFalseCertificatesAndNewWrappingsOfATrueOneCostEachTime() {
        Envelope known = alice.certificate();
        cost(aliceWith(known), ECHO, "");
        Envelope rewrapped = known.naming(market.bankKey.verifyingKey());

        assertThat(cost(Messenger.guest(alice.key(), routes.direct(), CLOCK, RANDOM), ECHO, ""))
                .isEqualTo(3);
        assertThat(cost(aliceWith(new TestMarket().identity("alice", Role.ADMIN).certificate()), ECHO, ""))
                .isEqualTo(3);
        assertThat(cost(aliceWith(rewrapped), ECHO, "")).isEqualTo(3);
    }

    @Test
    void onlyAJoinThatFailsCosts() {
        assertThat(cost(aliceWith(alice.certificate()), JOIN, "guess")).isEqualTo(3);
        assertThat(cost(aliceWith(alice.certificate()), JOIN, "secret")).isZero();
    }
}
