package tycoon.protocol.client;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.protocol.Refusals.refusalOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

class IdentityTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final SigningKey BANK = SigningKey.ed25519(RANDOM);

    @TempDir
    Path home;

    private final List<VerifyingKey> offered = new ArrayList<>();

    private static Invite invite(String name) {
        return new Invite(
                new Endpoint("127.0.0.1", 1, Digest.ZERO),
                BANK.verifyingKey().fingerprint(),
                new Name(name),
                Role.USER,
                Bytes.random(Invite.SECRET_BYTES, RANDOM));
    }

    private Transport bank(SigningKey key) {
        return (peer, path, body) -> {
            Request<BankApi.Join> request = Request.unverified(Json.read(body, Envelope.class), BankApi.Join.class);
            offered.add(request.body().key());
            Certificate certificate =
                    new Certificate(request.sender(), Role.USER, request.body().key(), Instant.EPOCH);
            return Json.write(new BankApi.Joined(
                    Certificate.STATEMENT.sign(key, certificate), key.verifyingKey(), Optional.empty()));
        };
    }

    private Identity join(String name, Transport transport) {
        return Identity.join(home, invite(name), transport, Clock.systemUTC(), RANDOM);
    }

    @Test
    void aJoinWhoseAnswerIsCutShortIsRepeatedWithTheSameKey() {
        Transport cutting = (peer, path, body) -> Arrays.copyOf(bank(BANK).post(peer, path, body), 20);
        assertThat(refusalOf(() -> join("alice", cutting)).code()).isEqualTo(ErrorCode.NO_ANSWER);
        assertThat(Identity.load(home)).isEmpty();

        Identity joined = join("alice", bank(BANK));

        assertThat(offered).hasSize(2).containsOnly(joined.key().verifyingKey());
        assertThat(Identity.load(home).map(Identity::certificate)).contains(joined.certificate());
    }

    @Test
    void aBankOtherThanTheInvitesIsNotTrusted() {
        assertThat(refusalOf(() -> join("alice", bank(SigningKey.ed25519(RANDOM))))
                        .code())
                .isEqualTo(ErrorCode.BAD_INVITE);
        assertThat(Identity.load(home)).isEmpty();
    }

    @Test
    void aDirectoryKeepsItsFirstIdentity() {
        Identity first = join("alice", bank(BANK));

        assertThat(refusalOf(() -> join("bob", bank(BANK))).code()).isEqualTo(ErrorCode.ALREADY_EXISTS);
        assertThat(join("alice", bank(BANK)).certificate()).isEqualTo(first.certificate());
        assertThat(offered)
                .as("a new invite is offered the same key, for a bank that has forgotten it")
                .containsExactly(first.key().verifyingKey(), first.key().verifyingKey());
    }

    @Test
    void aLostKeyIsNamedAndNotMadeAnew() throws IOException {
        join("alice", bank(BANK));
        Files.delete(home.resolve("identity.key"));

        assertThat(refusalOf(() -> Identity.load(home)).cause()).contains("identity.key is missing");
        assertThat(home.resolve("identity.key")).doesNotExist();
    }
}
