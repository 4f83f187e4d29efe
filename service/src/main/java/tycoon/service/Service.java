package tycoon.service;

import tycoon.protocol.Endpoint;

/** A running bank, SLS, auctioneer or broker. */
public interface Service extends AutoCloseable {
    /** Where others reach it. */
    Endpoint endpoint();

    /** Stops taking requests, finishes those in hand, and lets go of its directory. */
    @Override
    void close();
}
