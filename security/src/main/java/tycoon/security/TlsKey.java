package tycoon.security;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A server's TLS key (P-256). Clients know it by its pin, so its self-signed certificate is only a wrapper. */
public final class TlsKey {
    private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

    private final PrivateKey key;
    private final Certificate certificate;

    private TlsKey(PrivateKey key, Certificate certificate) {
        this.key = key;
        this.certificate = certificate;
    }

    /** A new key and its certificate, as the text that {@link #fromPem} reads. */
    public static String generatePem(SecureRandom random) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"), random);
            KeyPair pair = generator.generateKeyPair();
            X500Name name = new X500Name("CN=tycoon");
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name, BigInteger.ONE, Date.from(Instant.EPOCH), Date.from(NEVER), name, pair.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
                    .getEncoded();
            return Pem.write("PRIVATE KEY", pair.getPrivate().getEncoded()) + Pem.write("CERTIFICATE", certificate);
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw new IllegalStateException("this Java runtime cannot make a TLS key", e);
        }
    }

    public static TlsKey fromPem(String pem) {
        try {
            return new TlsKey(
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(Pem.read("PRIVATE KEY", pem))),
                    CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(Pem.read("CERTIFICATE", pem))));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("it is not a P-256 key with its certificate", e);
        }
    }

    public Digest pin() {
        return PinnedTls.pinOf(certificate);
    }

    public KeyManagerFactory keyManagers() {
        try {
            char[] noPassword = {};
            KeyStore inMemory = KeyStore.getInstance("JKS");
            inMemory.load(null, noPassword);
            inMemory.setKeyEntry("tls", key, noPassword, new Certificate[] {certificate});
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(inMemory, noPassword);
            return factory;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java runtime cannot serve TLS", e);
        }
    }
}
