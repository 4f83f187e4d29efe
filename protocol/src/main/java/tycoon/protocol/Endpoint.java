package tycoon.protocol;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tycoon.security.Digest;

/**
 * Where a service listens, and how to know it.
 *
 * @param address a DNS name or an IP address
 * @param pin the SHA-256 of its TLS key's SubjectPublicKeyInfo
 * @param others where its replicas or standbys listen, with the same key
 */
public record Endpoint(String address, int port, Digest pin, Optional<List<Address>> others) {
    public static final int MAX_ADDRESSES = 8;

    private static final Pattern ADDRESS =
            Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,252}|[0-9A-Fa-f]{0,4}:[0-9A-Fa-f:.]{1,44}");

    public Endpoint {
        requireAddress(address);
        requirePort(port);
        others = others.filter(list -> !list.isEmpty()).map(List::copyOf);
        if (others.filter(list -> list.size() >= MAX_ADDRESSES).isPresent()) {
            throw new IllegalArgumentException("a service has at most " + MAX_ADDRESSES + " addresses");
        }
    }

    public Endpoint(String address, int port, Digest pin) {
        this(address, port, pin, Optional.empty());
    }

    /** At as many of one or more addresses as it may have, in their order. */
    public static Endpoint of(List<Address> addresses, Digest pin) {
        List<Address> kept = addresses.stream().distinct().limit(MAX_ADDRESSES).toList();
        return new Endpoint(kept.get(0).host(), kept.get(0).port(), pin, Optional.of(kept.subList(1, kept.size())));
    }

    public List<Address> addresses() {
        return Stream.concat(
                        Stream.of(new Address(address, port)), others.stream().flatMap(List::stream))
                .toList();
    }

    static void requirePort(int port) {
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
        }
    }

    /** Returns the text if it is a DNS name or an IP address. */
    public static String requireAddress(String address) {
        if (!ADDRESS.matcher(address).matches() || (address.contains(":") && !isIpv6(address))) {
            throw new IllegalArgumentException(Printable.quoted(address) + " is not a DNS name or an IP address");
        }
        return address;
    }

    /** By its form alone, where {@code InetAddress} might ask DNS. */
    private static boolean isIpv6(String address) {
        try {
            return new URI("//[" + address + "]").getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** The address and the port, as a URL has them. */
    public String authority() {
        return (address.contains(":") ? "[" + address + "]" : address) + ":" + port;
    }
}
