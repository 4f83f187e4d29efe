package tycoon.security;

import java.io.IOException;
import java.util.Optional;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;

/**
 * A public key, Ed25519 or DSA. It is decoded only when it checks a signature; one that cannot be decoded checks none.
 *
 * @param der its X.509 SubjectPublicKeyInfo
 */
public record VerifyingKey(Bytes der) {
    private static final int MAX_BYTES = 1024;

    public VerifyingKey {
        if (der.toArray().length > MAX_BYTES) {
            throw new IllegalArgumentException("a key must be Ed25519 or 2048-bit DSA, and this one is too long");
        }
    }

    public static VerifyingKey parse(String base64) {
        return new VerifyingKey(Bytes.parse(base64));
    }

    public Digest fingerprint() {
        return Digest.of(der.toArray());
    }

    public boolean verifies(byte[] message, Bytes signature) {
        Signer verifier;
        try {
            verifier = verifier();
        } catch (IOException | RuntimeException e) {
            // Bouncy Castle reports malformed ASN.1 with many kinds of unchecked exception.
            return false;
        }
        verifier.update(message, 0, message.length);
        return verifier.verifySignature(signature.toArray());
    }

    private Signer verifier() throws IOException {
        Optional<byte[]> ed25519 = Ed25519Der.PUBLIC.unwrap(der.toArray());
        Signer verifier = ed25519.isPresent() ? new Ed25519Signer() : Dsa.signer();
        verifier.init(false, ed25519.isPresent() ? new Ed25519PublicKeyParameters(ed25519.get()) : Dsa.publicKey(der));
        return verifier;
    }

    public String toPem() {
        return Pem.write("PUBLIC KEY", der.toArray());
    }

    @Override
    public String toString() {
        return der.toString();
    }
}
