package tycoon.security;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DSAParameter;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.DSAParameters;
import org.bouncycastle.crypto.params.DSAPrivateKeyParameters;
import org.bouncycastle.crypto.params.DSAPublicKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.DSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;

/** DSA as the bank uses it: 2048 bits, SHA-256, RFC 6979 nonces, DER signatures. */
final class Dsa {
    private static final int BITS = 2048;

    /** Decoding a key checks it, which takes half as long as checking a signature, and nearly all are by the bank's. */
    private static final AtomicReference<Optional<Decoded>> LAST = new AtomicReference<>(Optional.empty());

    private record Decoded(Bytes der, DSAPublicKeyParameters key) {}

    private Dsa() {}

    /** A new private key in PKCS #8. The JDK has vetted parameters ready, where making them takes many seconds. */
    static byte[] generate(SecureRandom random) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("DSA");
            generator.initialize(BITS, random);
            return generator.generateKeyPair().getPrivate().getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime cannot make DSA keys", e);
        }
    }

    static Signer signer() {
        return new DSADigestSigner(new DSASigner(new HMacDSAKCalculator(new SHA256Digest())), new SHA256Digest());
    }

    static DSAPublicKeyParameters publicHalf(DSAPrivateKeyParameters key) {
        DSAParameters group = key.getParameters();
        return new DSAPublicKeyParameters(group.getG().modPow(key.getX(), group.getP()), group);
    }

    static DSAPublicKeyParameters publicKey(Bytes der) throws IOException {
        Optional<Decoded> known =
                requireNonNull(LAST.get()).filter(last -> last.der().equals(der));
        if (known.isEmpty()) {
            known = Optional.of(new Decoded(der, decode(der.toArray())));
            LAST.set(known);
        }
        return known.get().key();
    }

    /** Reads a SubjectPublicKeyInfo, checking sizes before any arithmetic so that a huge key costs nothing. */
    private static DSAPublicKeyParameters decode(byte[] der) throws IOException {
        SubjectPublicKeyInfo info = SubjectPublicKeyInfo.getInstance(der);
        AlgorithmIdentifier algorithm = info.getAlgorithm();
        if (!algorithm.getAlgorithm().equals(X9ObjectIdentifiers.id_dsa)) {
            throw new IllegalArgumentException("not a DSA key");
        }
        DSAParameter group = DSAParameter.getInstance(algorithm.getParameters());
        int subgroupBits = group.getQ().bitLength();
        if (group.getP().bitLength() != BITS || (subgroupBits != 224 && subgroupBits != 256)) {
            throw new IllegalArgumentException("not a 2048-bit DSA key");
        }
        return new DSAPublicKeyParameters(
                ASN1Integer.getInstance(info.parsePublicKey()).getValue(),
                new DSAParameters(group.getP(), group.getQ(), group.getG()));
    }
}
