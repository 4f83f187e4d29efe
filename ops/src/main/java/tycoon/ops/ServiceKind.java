package tycoon.ops;

import java.util.Locale;

/** The services, in the order that they start and take their ports. */
enum ServiceKind {
    BANK,
    SLS,
    AUCTIONEER;

    private static final int FIRST_PORT = 7700;

    int defaultPort() {
        return FIRST_PORT + portOffset();
    }

    int portOffset() {
        return switch (this) {
            case BANK -> 0;
            case SLS -> 1;
            case AUCTIONEER -> 2;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
