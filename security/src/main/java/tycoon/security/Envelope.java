package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** A DSSE envelope: exact bytes, their type, and a signature over both. */
public record Envelope(String payloadType, Bytes payload, List<Signature> signatures) {
    private static final int MAX_SIGNATURES = 2;

    /**
     * One signature.
     *
     * @param keyid a hint at which key to try, which the signature does not cover
     */
    public record Signature(Optional<String> keyid, Bytes sig) {}

    public Envelope {
        signatures = List.copyOf(signatures);
        if (signatures.size() > MAX_SIGNATURES) {
            throw new IllegalArgumentException("an envelope has at most " + MAX_SIGNATURES + " signatures");
        }
    }

    public static Envelope sign(SigningKey key, String payloadType, byte[] payload) {
        Signature signature = new Signature(Optional.empty(), key.sign(signedBytes(payloadType, payload)));
        return new Envelope(payloadType, Bytes.of(payload), List.of(signature));
    }

    /** The same, with a key's fingerprint as the hint at its signer. */
    public Envelope naming(VerifyingKey key) {
        return new Envelope(
                payloadType,
                payload,
                signatures.stream()
                        .map(signature ->
                                new Signature(Optional.of(key.fingerprint().hex()), signature.sig()))
                        .toList());
    }

    /** Without the payload, which may hold an invite's secret or a token. */
    @Override
    public String toString() {
        return "an envelope of " + payloadType;
    }

    public boolean isSignedBy(VerifyingKey key) {
        byte[] message = signedBytes(payloadType, payload.toArray());
        return signatures.stream().anyMatch(signature -> key.verifies(message, signature.sig()));
    }

    /** DSSE's pre-authentication encoding, which keeps a signature on one type from serving for another. */
    private static byte[] signedBytes(String payloadType, byte[] payload) {
        byte[] head = ("DSSEv1 " + payloadType.getBytes(UTF_8).length + " " + payloadType + " " + payload.length + " ")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + payload.length)
                .put(head)
                .put(payload)
                .array();
    }
}
