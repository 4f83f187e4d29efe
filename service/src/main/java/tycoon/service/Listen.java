package tycoon.service;

import java.util.List;
import java.util.Optional;
import tycoon.protocol.Endpoint;

/**
 * Where a server listens.
 *
 * @param port 0 for any free one
 * @param advertised the name or address by which others reach it, if that is not {@code address}
 * @param monitors who may read its metrics, besides this machine
 */
public record Listen(String address, int port, Optional<String> advertised, List<Subnet> monitors) {
    public static final String LOOPBACK = "127.0.0.1";

    public Listen {
        Endpoint.requireAddress(address);
        advertised = advertised.map(Endpoint::requireAddress);
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
        }
        if (advertised.orElse(address).matches("[0.:]+")) {
            throw new IllegalArgumentException("others cannot connect to " + advertised.orElse(address)
                    + ": give this machine's name with --advertise");
        }
    }

    public Listen(String address, int port, Optional<String> advertised) {
        this(address, port, advertised, List.of());
    }

    public Listen onPort(int other) {
        return new Listen(address, other, advertised, monitors);
    }

    public Listen monitoredBy(List<Subnet> others) {
        return new Listen(address, port, advertised, List.copyOf(others));
    }

    public static Listen loopback(int port) {
        return new Listen(LOOPBACK, port, Optional.empty());
    }
}
