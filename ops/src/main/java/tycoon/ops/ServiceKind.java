package tycoon.ops;

import java.nio.file.Path;
import java.util.Locale;
import tycoon.protocol.Role;

/** The services, in the order that they start and take their ports. */
enum ServiceKind {
    BANK,
    SLS,
    AUCTIONEER,
    BROKER;

    private static final int FIRST_PORT = 7700;

    int defaultPort() {
        return FIRST_PORT + portOffset();
    }

    int portOffset() {
        return switch (this) {
            case BANK -> 0;
            case SLS -> 1;
            case AUCTIONEER -> 2;
            case BROKER -> 3;
        };
    }

    Role role() {
        return switch (this) {
            case BANK -> throw new IllegalStateException("the bank is no member");
            case SLS -> Role.SLS;
            case AUCTIONEER -> Role.HOST;
            case BROKER -> Role.BROKER;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    Path defaultDirectory() {
        return Path.of("/var/lib/tycoon", toString());
    }
}
