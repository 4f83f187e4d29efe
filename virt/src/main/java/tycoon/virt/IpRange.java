package tycoon.virt;

import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A range of IPv4 addresses. */
public record IpRange(int first, int prefixLength) {
    private static final String OCTET = "(0|[1-9][0-9]{0,2})";
    private static final Pattern FORM =
            Pattern.compile(String.join("\\.", Collections.nCopies(4, OCTET)) + "(?:/([0-9]{1,2}))?");

    public IpRange {
        if (prefixLength < 0 || prefixLength > Integer.SIZE) {
            throw new IllegalArgumentException("a range's prefix is from 0 to 32 bits, not " + prefixLength);
        }
        first = prefixLength == 0 ? 0 : first & (-1 << (Integer.SIZE - prefixLength));
    }

    /** Reads {@code 192.0.2.0/24}, or one address. */
    public static IpRange parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()
                || IntStream.rangeClosed(1, 4).anyMatch(octet -> Integer.parseInt(parts.group(octet)) > 255)) {
            throw new IllegalArgumentException("'" + text + "' is not an IPv4 address or a range such as 192.0.2.0/24");
        }
        int address = IntStream.rangeClosed(1, 4)
                .reduce(0, (high, octet) -> high << 8 | Integer.parseInt(parts.group(octet)));
        IpRange range = new IpRange(address, parts.group(5) == null ? Integer.SIZE : Integer.parseInt(parts.group(5)));
        if (range.first != address) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not the start of its range; write " + range + ", or the one address");
        }
        return range;
    }

    /** The first address, in dotted form. */
    public String address() {
        return (first >>> 24) + "." + (first >>> 16 & 255) + "." + (first >>> 8 & 255) + "." + (first & 255);
    }

    @Override
    public String toString() {
        return address() + "/" + prefixLength;
    }
}
