package tycoon.security;

import java.util.HexFormat;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** A SHA-256 hash, written as 64 hex digits. */
public record Digest(String hex) {
    /** Stands where there is nothing to hash, as before the first block. */
    public static final Digest ZERO = new Digest("0".repeat(64));

    public Digest {
        if (hex.length() != 64
                || !HexFormat.of().formatHex(HexFormat.of().parseHex(hex)).equals(hex)) {
            throw new IllegalArgumentException("a hash is 64 lower-case hex digits");
        }
    }

    /** The hash of the parts laid end to end. */
    public static Digest of(byte[]... parts) {
        SHA256Digest sha = new SHA256Digest();
        for (byte[] part : parts) {
            sha.update(part, 0, part.length);
        }
        byte[] hash = new byte[sha.getDigestSize()];
        sha.doFinal(hash, 0);
        return new Digest(HexFormat.of().formatHex(hash));
    }

    public byte[] toArray() {
        return HexFormat.of().parseHex(hex);
    }

    @Override
    public String toString() {
        return hex;
    }
}
