package tycoon.service;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.protocol.Printable;

/** Some IP addresses: those whose first bits are an address's. */
public record Subnet(InetAddress address, int bits) {
    /** Reads an address, or a range such as {@code 10.0.0.0/24}. It never asks DNS. */
    public static Subnet parse(String text) {
        Matcher parts = Pattern.compile("([0-9A-Fa-f:.]+)(?:/([0-9]{1,3}))?").matcher(text.strip());
        InetAddress address = parts.matches() ? NetUtil.createInetAddressFromIpAddressString(parts.group(1)) : null;
        if (address != null) {
            int all = Byte.SIZE * address.getAddress().length;
            int bits = parts.group(2) == null ? all : Integer.parseInt(parts.group(2));
            if (bits <= all) {
                return new Subnet(address, bits);
            }
        }
        throw new IllegalArgumentException(
                "'" + Printable.of(text, 60) + "' is neither an IP address nor a range such as 10.0.0.0/24");
    }

    boolean contains(InetAddress other) {
        int length = address.getAddress().length;
        return other.getAddress().length == length
                && new BigInteger(1, address.getAddress())
                                .xor(new BigInteger(1, other.getAddress()))
                                .bitLength()
                        <= Byte.SIZE * length - bits;
    }
}
