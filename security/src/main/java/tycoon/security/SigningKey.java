package tycoon.security;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.Optional;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.DSAPrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;

/** A private key, Ed25519 or DSA. Both sign deterministically. */
public final class SigningKey {
    private static final String PEM_LABEL = "PRIVATE KEY";

    private final byte[] pkcs8;
    private final AsymmetricKeyParameter key;
    private final VerifyingKey verifyingKey;

    private SigningKey(byte[] pkcs8) {
        this.pkcs8 = pkcs8;
        try {
            Optional<byte[]> seed = Ed25519Der.PRIVATE.unwrap(pkcs8);
            key = seed.isPresent() ? new Ed25519PrivateKeyParameters(seed.get()) : PrivateKeyFactory.createKey(pkcs8);
            verifyingKey = new VerifyingKey(Bytes.of(publicHalf(key)));
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException("it is not an Ed25519 or 2048-bit DSA key in PKCS #8", e);
        }
    }

    private static byte[] publicHalf(AsymmetricKeyParameter key) throws IOException {
        if (key instanceof Ed25519PrivateKeyParameters ed25519) {
            return Ed25519Der.PUBLIC.wrap(ed25519.generatePublicKey().getEncoded());
        }
        return SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(Dsa.publicHalf((DSAPrivateKeyParameters) key))
                .getEncoded();
    }

    public static SigningKey ed25519(SecureRandom random) {
        return new SigningKey(Ed25519Der.PRIVATE.wrap(new Ed25519PrivateKeyParameters(random).getEncoded()));
    }

    public static SigningKey dsa(SecureRandom random) {
        return new SigningKey(Dsa.generate(random));
    }

    public static SigningKey fromPem(String pem) {
        return new SigningKey(Pem.read(PEM_LABEL, pem));
    }

    public String toPem() {
        return Pem.write(PEM_LABEL, pkcs8);
    }

    public VerifyingKey verifyingKey() {
        return verifyingKey;
    }

    public Bytes sign(byte[] message) {
        Signer signer = key instanceof Ed25519PrivateKeyParameters ? new Ed25519Signer() : Dsa.signer();
        signer.init(true, key);
        signer.update(message, 0, message.length);
        try {
            return Bytes.of(signer.generateSignature());
        } catch (CryptoException e) {
            throw new IllegalStateException("signing failed", e);
        }
    }
}
