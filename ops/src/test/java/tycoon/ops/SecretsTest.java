package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.ops.SimulatedMarket.RANDOM;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.TlsKey;
import tycoon.service.Listen;

/** Invites' secrets, tokens and private keys appear in no log and no error. */
@Timeout(120)
class SecretsTest {
    /** Any stretch of a secret that is this long gives it away as far as this test goes. */
    private static final int STRETCH = 20;

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final List<String> secrets = new ArrayList<>();

    @TempDir
    Path directory;

    @Test
    void noServiceAndNoRefusalRepeatsASecret() throws IOException {
        PrintStream stderr = System.err;
        System.setErr(new PrintStream(said, true, UTF_8));
        try (SimulatedMarket market = new SimulatedMarket(directory, Clock.systemUTC())) {
            LoggerFactory.getLogger(SecretsTest.class).warn("The log is being read");
            note(market.found());
            market.startOthers();
            misuseInvites(market);
            misuseTokens(market);
            notePrivateKeys();
            market.output("alice", "key", "rotate");
        } finally {
            System.setErr(stderr);
        }
        notePrivateKeys();

        String log = said.toString(UTF_8);
        assertThat(log).contains("The log is being read", "the invite is damaged");
        for (String secret : secrets) {
            for (int start = 0; start + STRETCH <= secret.length(); start++) {
                assertThat(log).doesNotContain(secret.substring(start, start + STRETCH));
            }
        }
    }

    private void misuseInvites(SimulatedMarket market) {
        String used = note(market.invite("alice", Role.USER));
        String open = note(market.invite("bob", Role.USER));
        succeed(market, "alice", "join", used);
        refuse(market, "thief", "join", used);
        refuse(market, "alice", "join", open);
        refuse(market, "bob", "join", open.substring(0, open.length() - 3));
        refuse(
                market,
                "bob",
                "serve",
                "sls",
                "--dir",
                directory.resolve("other").toString(),
                "--invite",
                open);
        refuse(
                market,
                "bob",
                "serve",
                "sls",
                "--dir",
                directory.resolve("other").toString(),
                open);
        refuse(market, "bob", "join", open, open);
        refuse(market, "alice", "submit", "--token", open, "--", "true");
    }

    private void misuseTokens(SimulatedMarket market) {
        Token gift = Token.issue(
                market.caller("alice").identity(),
                market.peer(ServiceKind.BROKER),
                market.hold(market.caller("alice"), ServiceKind.BROKER, 1),
                Optional.empty());
        String token = gift.encode();
        // Its start is the broker's address, which is no secret.
        secrets.add(token.substring(token.length() - 200));
        secrets.add(gift.terms().signatures().get(0).sig().toString());
        said.writeBytes((gift + " " + new BrokerApi.Boost(new JobId(1), gift, Optional.empty()) + " "
                        + new BrokerApi.Submission(gift, JobSpec.of(List.of("true")), Duration.ofHours(1), false))
                .getBytes(UTF_8));
        refuse(market, "guest", "submit", "--token", token.substring(0, token.length() - 3), "--", "true");
        refuse(market, "guest", "join", token);
        succeed(market, "guest", "submit", "--token", token, "--label", "none", "--", "true");
        refuse(market, "alice", "submit", "--token", token, "--label", "none", "--", "true");
        succeed(market, "guest", "cancel", "1");
    }

    @Test
    void whatCarriesASecretDoesNotPrintIt() {
        SigningKey key = SigningKey.ed25519(RANDOM);
        Bytes secret = Bytes.random(Invite.SECRET_BYTES, RANDOM);
        Name name = new Name("alice");
        Endpoint bank = new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO);
        Request<BankApi.Join> join = new Request<>(
                RequestId.random(RANDOM),
                name,
                Name.BANK,
                Instant.EPOCH,
                BankApi.JOIN.path(),
                Optional.empty(),
                new BankApi.Join(secret, key.verifyingKey()));
        Envelope signed = join.sign(key);
        Caller caller =
                Caller.of(new Identity(name, Role.USER, key, signed, new Peer(Name.BANK, bank), key.verifyingKey()));
        String tls = TlsKey.generatePem(RANDOM);

        assertThat(List.of(
                                new Invite(bank, Digest.ZERO, name, Role.USER, secret),
                                join,
                                signed,
                                key,
                                caller,
                                caller.messenger(),
                                TlsKey.fromPem(tls))
                        .toString())
                .doesNotContain(secret.toString(), signed.payload().toString())
                .doesNotContain(privateLines(key.toPem() + tls).toArray(String[]::new));
    }

    private String note(Invite invite) {
        String word = invite.encode();
        secrets.add(invite.secret().toString());
        secrets.add(word.substring(word.length() - 40));
        return word;
    }

    private void notePrivateKeys() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            List<Path> keys = files.filter(file -> file.toString().matches(".*\\.(key|pem)"))
                    .toList();
            assertThat(keys).hasSizeGreaterThanOrEqualTo(10);
            for (Path file : keys) {
                secrets.addAll(privateLines(Files.readString(file)));
            }
        }
    }

    private static List<String> privateLines(String pem) {
        return pem.replaceAll("(?s)-----BEGIN CERTIFICATE.*", "")
                .lines()
                .filter(line -> !line.startsWith("-----") && line.length() >= STRETCH)
                .toList();
    }

    private void succeed(SimulatedMarket market, String profile, String... command) {
        assertThat(market.run(profile, said, said, command))
                .as(() -> said.toString(UTF_8))
                .isZero();
    }

    private void refuse(SimulatedMarket market, String profile, String... command) {
        assertThat(market.run(profile, said, said, command))
                .as(() -> said.toString(UTF_8))
                .isNotZero();
    }
}
