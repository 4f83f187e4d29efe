package tycoon.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Printable;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

/** Whatever comes, each parser reads it or refuses it as documented, soon and in little memory. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final int TRIES = 1500;
    private static final long MAX_ALLOCATED_BYTES = 16 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Name ALICE = new Name("alice");
    private static final Peer BROKER = new Peer(new Name("broker"), new Endpoint("127.0.0.1", 1, Digest.ZERO));

    private final Fuzzer fuzzer = new Fuzzer(new Random(1));
    private final SigningKey key = SigningKey.ed25519(seeded());
    private final Trust trust = new Trust(key.verifyingKey());
    private final Envelope certificate =
            Certificate.STATEMENT.sign(key, new Certificate(ALICE, Role.USER, key.verifyingKey(), Instant.EPOCH));
    private final Receipt receipt = receipt();
    private final Token token = Token.issue(
            new Identity(ALICE, Role.USER, key, certificate, BROKER, trust), BROKER, receipt, Optional.empty());

    private static SecureRandom seeded() {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(1);
            return random;
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    private Receipt receipt() {
        Bytes entry = Bytes.of(
                ("{\"version\":1,\"number\":7,\"time\":\"2030-01-01T00:00:00Z\",\"kind\":\"hold\",\"payer\":\"alice\",\"payee\":\"broker\",\"amount\":\"5\"}")
                        .getBytes(UTF_8));
        BlockHeader block = new BlockHeader(1, Digest.ZERO, new MerkleTree(List.of(entry)).root(), 7, 1, Instant.EPOCH);
        return new Receipt(Receipt.VERSION, entry, List.of(), BlockHeader.STATEMENT.sign(key, block));
    }

    /**
     * Whether the input was taken. Parsing may throw {@link IllegalArgumentException}, and checking what was parsed may
     * throw a {@link Failure} with one of some codes.
     */
    private static <T> boolean isTaken(
            byte[] input, Function<byte[], T> parse, Consumer<T> check, ErrorCode... refusals) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        AtomicBoolean parsed = new AtomicBoolean();
        Throwable thrown = catchThrowable(() -> {
            T value = parse.apply(input);
            parsed.set(true);
            check.accept(value);
        });
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        boolean documented = parsed.get()
                ? thrown instanceof Failure failure && List.of(refusals).contains(failure.code())
                : thrown instanceof IllegalArgumentException;
        if ((thrown != null && !documented) || allocated > MAX_ALLOCATED_BYTES) {
            throw new AssertionError(
                    allocated + " bytes were allocated for " + Printable.of(new String(input, UTF_8), 4000), thrown);
        }
        return thrown == null;
    }

    private <T> void mutate(Object sample, Function<byte[], T> parse, Consumer<T> check, ErrorCode... refusals) {
        byte[] json = Json.write(sample);
        check.accept(parse.apply(json));
        assertThat(IntStream.range(0, TRIES)
                        .filter(count -> !isTaken(fuzzer.mutate(json), parse, check, refusals))
                        .count())
                .isGreaterThan(TRIES / 2);
    }

    private static String word(String prefix, byte[] json) {
        return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(json);
    }

    @Test
    void envelopes() {
        mutate(
                certificate,
                json -> Json.readStrictly(json, Envelope.class),
                signed -> assertThat(trust.certificate(signed).name()).isEqualTo(ALICE),
                ErrorCode.BAD_SIGNATURE);
    }

    @Test
    void requests() {
        BrokerApi.Submission body =
                new BrokerApi.Submission(token, JobSpec.of(List.of("echo", "a")), Duration.ofHours(1), false);
        Request<BrokerApi.Submission> request = new Request<>(
                new RequestId("a-request"),
                ALICE,
                BROKER.name(),
                Instant.EPOCH,
                BrokerApi.SUBMIT.path(),
                Optional.of(certificate),
                body);
        mutate(
                request.sign(key),
                json -> Request.unverified(Json.readStrictly(json, Envelope.class), BrokerApi.Submission.class),
                read -> Certificate.STATEMENT.unverified(read.certificate().orElse(certificate)),
                ErrorCode.INVALID_REQUEST);
    }

    @Test
    void invites() {
        mutate(
                new Invite(BROKER.endpoint(), Digest.ZERO, ALICE, Role.USER, Bytes.of(new byte[Invite.SECRET_BYTES])),
                json -> Invite.parse(word("tycoon1-", json)),
                invite -> assertThat(Invite.parse(invite.encode())).isEqualTo(invite));
    }

    @Test
    void tokens() {
        mutate(
                token,
                json -> Token.parse(word("tycoon-token1-", json)),
                read -> assertThat(read.verify(trust, BROKER.name(), key.verifyingKey(), Instant.EPOCH))
                        .isEqualTo(receipt.unverified()),
                ErrorCode.BAD_TOKEN);
    }

    @Test
    void receipts() {
        mutate(
                receipt,
                json -> Json.readStrictly(json, Receipt.class),
                read -> assertThat(trust.entry(read)).isEqualTo(receipt.unverified()),
                ErrorCode.BAD_RECEIPT);
    }

    /** A guest or a newcomer chooses the key, as well as the signature. */
    @Test
    void keysAndSignatures() {
        byte[] message = {1};
        for (SigningKey signer : List.of(key, SigningKey.dsa(seeded()))) {
            Bytes signature = signer.sign(message);
            for (int count = 0; count < 100; count++) {
                isTaken(
                        fuzzer.damage(signer.verifyingKey().der().toArray()),
                        der -> new VerifyingKey(Bytes.of(der)),
                        other -> other.verifies(message, signature));
                isTaken(
                        fuzzer.damage(signature.toArray()),
                        Bytes::of,
                        other -> assertThat(signer.verifyingKey().verifies(message, other))
                                .isEqualTo(other.equals(signature)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {BankApi.class, CustodyApi.class, EconomyApi.class, SlsApi.class, HostApi.class, BrokerApi.class})
    void generatedBodiesOfEveryRoute(Class<?> api) throws IllegalAccessException {
        for (java.lang.reflect.Field field : api.getFields()) {
            if (field.get(null) instanceof Operation<?, ?> operation) {
                long taken = IntStream.range(0, 300)
                        .filter(count -> isTaken(
                                fuzzer.generate(operation.request()).getBytes(UTF_8),
                                json -> Json.readStrictly(json, operation.request()),
                                body -> assertThat(Json.readStrictly(Json.write(body), operation.request()))
                                        .isEqualTo(body)))
                        .count();
                assertThat(taken)
                        .as("bodies of %s that were valid", operation.path())
                        .isPositive();
            }
        }
    }
}
