package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EnvelopeTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final List<SigningKey> KEYS = List.of(SigningKey.ed25519(RANDOM), SigningKey.dsa(RANDOM));
    private static final byte[] HELLO = "hello world".getBytes(UTF_8);

    static List<SigningKey> keys() {
        return KEYS;
    }

    @ParameterizedTest
    @MethodSource("keys")
    void signsTheEncodingThatDsseSpecifies(SigningKey key) {
        Envelope envelope = Envelope.sign(key, "http://example.com/HelloWorld", HELLO);
        byte[] specified = "DSSEv1 29 http://example.com/HelloWorld 11 hello world".getBytes(UTF_8);
        assertThat(key.verifyingKey()
                        .verifies(specified, envelope.signatures().get(0).sig()))
                .isTrue();
    }

    @ParameterizedTest
    @MethodSource("keys")
    void aStoredKeySignsTheSameBytesAgain(SigningKey key) {
        assertThat(Envelope.sign(SigningKey.fromPem(key.toPem()), "t", HELLO))
                .isEqualTo(Envelope.sign(key, "t", HELLO));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void failsForAnotherKeyOrTypeOrNoSignature(SigningKey key) {
        Envelope envelope = Envelope.sign(key, "t", HELLO);
        assertThat(envelope.isSignedBy(key.verifyingKey())).isTrue();
        assertThat(envelope.isSignedBy(SigningKey.ed25519(RANDOM).verifyingKey()))
                .isFalse();
        assertThat(envelope.isSignedBy(SigningKey.dsa(RANDOM).verifyingKey())).isFalse();
        assertThat(new Envelope("u", envelope.payload(), envelope.signatures()).isSignedBy(key.verifyingKey()))
                .isFalse();
        assertThat(new Envelope("t", envelope.payload(), List.of()).isSignedBy(key.verifyingKey()))
                .isFalse();
    }

    @Property(seed = "1", tries = 100)
    void oneFlippedBitAnywhereFailsWithoutThrowing(@ForAll boolean dsa, @ForAll @IntRange(max = 9999) int bit) {
        SigningKey key = KEYS.get(dsa ? 1 : 0);
        Bytes signature = key.sign(HELLO);
        assertThat(key.verifyingKey().verifies(flip(Bytes.of(HELLO), bit).toArray(), signature))
                .isFalse();
        assertThat(key.verifyingKey().verifies(HELLO, flip(signature, bit))).isFalse();
        assertThat(new VerifyingKey(flip(key.verifyingKey().der(), bit)).verifies(HELLO, signature))
                .isFalse();
    }

    private static Bytes flip(Bytes bytes, int bit) {
        byte[] flipped = bytes.toArray();
        flipped[bit / 8 % flipped.length] ^= (byte) (1 << bit % 8);
        return Bytes.of(flipped);
    }
}
