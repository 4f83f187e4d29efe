package tycoon.sls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;
import tycoon.service.Listen;

/** A bank's key, and identities certified with it. */
final class TestMarket {
    static final SecureRandom RANDOM = new SecureRandom();
    static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
    static final Endpoint NOWHERE = new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO);

    private final SigningKey bankKey = SigningKey.ed25519(RANDOM);

    VerifyingKey bankKey() {
        return bankKey.verifyingKey();
    }

    Envelope certify(Name name, Role role, VerifyingKey key) {
        return Certificate.STATEMENT.sign(bankKey, new Certificate(name, role, key, NOW));
    }

    Identity identity(String name, Role role) {
        SigningKey key = SigningKey.ed25519(RANDOM);
        Envelope certificate = certify(new Name(name), role, key.verifyingKey());
        return new Identity(new Name(name), role, key, certificate, new Peer(Name.BANK, NOWHERE), bankKey());
    }

    static Advertisement advertisement(Identity host, Instant time) {
        Advertisement.Offer offer = new Advertisement.Offer(2, Rate.parse("0.5"), Rate.ZERO);
        return new Advertisement(
                host.name(),
                host.certificate(),
                NOWHERE,
                time,
                offer,
                offer,
                offer,
                Advertisement.Availability.OPEN,
                List.of());
    }

    static Problem refusalOf(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("a refusal").isNotNull();
        return failure.problem();
    }
}
