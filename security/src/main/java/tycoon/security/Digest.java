package tycoon.security;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 hash, written as 64 hex digits. */
public record Digest(String hex) {
    /** Stands where there is nothing to hash, as before the first block. */
    public static final Digest ZERO = new Digest("0".repeat(64));

    public Digest {
        if (!isHash(hex)) {
            throw new IllegalArgumentException("a hash is 64 lower-case hex digits");
        }
    }

    private static boolean isHash(String text) {
        for (int index = 0; index < text.length(); index++) {
            char digit = text.charAt(index);
            if ((digit < '0' || digit > '9') && (digit < 'a' || digit > 'f')) {
                return false;
            }
        }
        return text.length() == 64;
    }

    /** The hash of the parts laid end to end. The JDK's uses the processor's own instructions. */
    public static Digest of(byte[]... parts) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            for (byte[] part : parts) {
                sha.update(part);
            }
            return new Digest(HexFormat.of().formatHex(sha.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    public byte[] toArray() {
        return HexFormat.of().parseHex(hex);
    }

    @Override
    public String toString() {
        return hex;
    }
}
