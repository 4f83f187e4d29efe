package tycoon.protocol;

/**
 * One of the places where a service of several processes listens.
 *
 * @param host a DNS name or an IP address
 */
public record Address(String host, int port) {
    public Address {
        Endpoint.requireAddress(host);
        Endpoint.requirePort(port);
    }
}
