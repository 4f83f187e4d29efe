package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.OpenSSHPrivateKeyUtil;
import org.bouncycastle.crypto.util.OpenSSHPublicKeyUtil;

/** An OpenSSH public key without options or comment, and so safe to write into any of OpenSSH's files. */
public record SshKey(String type, Bytes blob) {
    private static final int MAX_BYTES = 4096;
    private static final Set<String> TYPES = Set.of(
            "ssh-ed25519",
            "ssh-rsa",
            "ecdsa-sha2-nistp256",
            "ecdsa-sha2-nistp384",
            "ecdsa-sha2-nistp521",
            "sk-ssh-ed25519@openssh.com",
            "sk-ecdsa-sha2-nistp256@openssh.com");

    /** A login key, its private half in the form that {@code ssh -i} reads. */
    public record Pair(String privatePem, SshKey publicKey) {
        @Override
        public String toString() {
            return publicKey.toString();
        }
    }

    public SshKey {
        if (type.equals("ssh-dss")) {
            throw new IllegalArgumentException("OpenSSH has dropped DSA keys; make one with: ssh-keygen -t ed25519");
        }
        if (!TYPES.contains(type)) {
            throw new IllegalArgumentException(
                    "it is not a plain OpenSSH public key, a line that starts with a type such as ssh-ed25519");
        }
        if (blob.toArray().length > MAX_BYTES || !isWhole(type, ByteBuffer.wrap(blob.toArray()))) {
            throw new IllegalArgumentException("the " + type + " key is damaged or cut short; copy it again");
        }
    }

    /** Every key is a run of fields, each with its length in front, and the first is the key's type. */
    private static boolean isWhole(String type, ByteBuffer blob) {
        List<ByteBuffer> fields = new ArrayList<>();
        try {
            while (blob.hasRemaining()) {
                int length = blob.getInt();
                fields.add(blob.slice(blob.position(), length));
                blob.position(blob.position() + length);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            return false;
        }
        return fields.size() > 1 && fields.get(0).equals(ByteBuffer.wrap(type.getBytes(UTF_8)));
    }

    /** Reads a line of a {@code .pub} file. */
    public static SshKey parse(String line) {
        if (line.contains("PRIVATE KEY")) {
            throw new IllegalArgumentException("it is a private key; give the .pub file beside it");
        }
        if (line.contains("BEGIN SSH2") || line.contains("BEGIN PUBLIC KEY") || line.startsWith("PuTTY")) {
            throw new IllegalArgumentException(
                    "it is not in OpenSSH's own form; convert it with: ssh-keygen -i -f FILE");
        }
        String[] words = line.strip().split("\\s+", 3);
        boolean hasBlob = words.length > 1 && TYPES.contains(words[0]);
        return new SshKey(words[0], Bytes.parse(hasBlob ? words[1] : ""));
    }

    public static Pair generate(SecureRandom random) {
        Ed25519PrivateKeyParameters key = new Ed25519PrivateKeyParameters(random);
        try {
            return new Pair(
                    Pem.write("OPENSSH PRIVATE KEY", OpenSSHPrivateKeyUtil.encodePrivateKey(key)),
                    new SshKey("ssh-ed25519", Bytes.of(OpenSSHPublicKeyUtil.encodePublicKey(key.generatePublicKey()))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return type + " " + blob;
    }
}
