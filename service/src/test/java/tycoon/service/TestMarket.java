package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Identity;
import tycoon.security.Digest;
import tycoon.security.SigningKey;

/** A bank's key, and identities certified with it. */
final class TestMarket {
    static final SecureRandom RANDOM = new SecureRandom();
    static final Name SERVICE = new Name("host0");
    static final Clock CLOCK = Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);
    static final Peer NOWHERE = new Peer(SERVICE, new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO));

    record Note(String text) {}

    static final Operation<Note, Note> ECHO = new Operation<>("/v1/echo", Note.class, Note.class, Operation.TENANTS);

    final SigningKey bankKey = SigningKey.ed25519(RANDOM);

    Identity identity(String name, Role role) {
        SigningKey key = SigningKey.ed25519(RANDOM);
        Certificate certificate = new Certificate(new Name(name), role, key.verifyingKey(), CLOCK.instant());
        return new Identity(
                certificate.name(),
                role,
                key,
                Certificate.STATEMENT.sign(bankKey, certificate),
                NOWHERE,
                bankKey.verifyingKey());
    }

    Routes echoRoutes() {
        return new Routes(new Authenticator(SERVICE, new Trust(bankKey.verifyingKey()), CLOCK))
                .add(
                        ECHO,
                        call -> CompletableFuture.completedFuture(new Note(
                                call.sender().name() + ": " + call.body().text())));
    }

    static Problem refusalOf(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("a refusal").isNotNull();
        return failure.problem();
    }
}
