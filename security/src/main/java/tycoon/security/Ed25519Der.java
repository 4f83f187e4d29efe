package tycoon.security;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The two fixed encodings of an Ed25519 key in RFC 8410: a constant prefix, then 32 bytes. Knowing them spares every
 * command the loading of an ASN.1 parser.
 */
enum Ed25519Der {
    PUBLIC("302a300506032b6570032100"),
    PRIVATE("302e020100300506032b657004220420");

    private static final int KEY_BYTES = 32;

    private final String prefix;

    Ed25519Der(String prefix) {
        this.prefix = prefix;
    }

    byte[] wrap(byte[] key) {
        return HexFormat.of().parseHex(prefix + HexFormat.of().formatHex(key));
    }

    Optional<byte[]> unwrap(byte[] der) {
        int length = prefix.length() / 2;
        if (der.length != length + KEY_BYTES
                || !HexFormat.of().formatHex(der, 0, length).equals(prefix)) {
            return Optional.empty();
        }
        return Optional.of(Arrays.copyOfRange(der, length, der.length));
    }
}
