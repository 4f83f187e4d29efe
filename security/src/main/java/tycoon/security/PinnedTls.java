package tycoon.security;

import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/** TLS that trusts one public key and no certificate authority. */
public final class PinnedTls {
    private PinnedTls() {}

    /** The server showed another key than the pinned one. */
    public static final class WrongKeyException extends CertificateException {
        WrongKeyException() {
            super("the server's key is not the pinned one");
        }
    }

    /** Sockets that shake hands only with the holder of the key whose SubjectPublicKeyInfo has this hash. */
    public static SSLSocketFactory sockets(Digest pin) {
        return context(pin).getSocketFactory();
    }

    /** Writes the first message of a handshake and throws it away, so that a real one finds its classes ready. */
    public static void rehearse() {
        SSLEngine engine = context(Digest.ZERO).createSSLEngine();
        engine.setUseClientMode(true);
        try {
            engine.wrap(
                    ByteBuffer.allocate(0),
                    ByteBuffer.allocate(engine.getSession().getPacketBufferSize()));
        } catch (SSLException e) {
            throw new IllegalStateException("this Java runtime cannot begin a TLS handshake", e);
        }
    }

    private static SSLContext context(Digest pin) {
        try {
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(new KeyManager[0], new TrustManager[] {new OneKey(pin)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS 1.3", e);
        }
    }

    static Digest pinOf(Certificate certificate) {
        return Digest.of(certificate.getPublicKey().getEncoded());
    }

    // The extended kind, since the JDK wraps a plain one in checks of host names, which a pin replaces.
    private static final class OneKey extends X509ExtendedTrustManager {
        private final Digest pin;

        OneKey(Digest pin) {
            this.pin = pin;
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            if (chain.length == 0 || !pinOf(chain[0]).hex().equals(pin.hex())) {
                throw new WrongKeyException();
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
                throws CertificateException {
            checkServerTrusted(chain, authType);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
                throws CertificateException {
            checkServerTrusted(chain, authType);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            throw new CertificateException("clients are known by their signatures, not by TLS");
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
                throws CertificateException {
            checkClientTrusted(chain, authType);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
                throws CertificateException {
            checkClientTrusted(chain, authType);
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
