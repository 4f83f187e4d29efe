package tycoon.service;

import io.netty.channel.ChannelFuture;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/** Bounds how many connections are open, and how long one may stay silent. Owned by the server's event loop. */
final class Connections {

    /** How long a client has to send a whole request, from connecting or from its last answer. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private final HeapShares shares;
    private final LongSupplier nanoTime;
    private final Map<String, Integer> openByAddress = new HashMap<>();
    private final Set<HttpConnection> open = new HashSet<>();
    private final Map<HttpConnection, Long> awaitedSince = new HashMap<>();

    Connections(HeapShares shares, LongSupplier nanoTime) {
        this.shares = shares;
        this.nanoTime = nanoTime;
    }

    void admit(HttpConnection connection) {
        String address = addressOf(connection);
        if (open.size() >= shares.connections()
                || openByAddress.getOrDefault(address, 0) >= shares.connectionsPerAddress()) {
            // An ordinary close would still answer a request that came with the handshake.
            cut(connection);
            return;
        }
        open.add(connection);
        openByAddress.merge(address, 1, Integer::sum);
        connection.closeHandler(closed -> forget(connection));
        awaitRequest(connection);
    }

    int count() {
        return open.size();
    }

    void awaitRequest(HttpConnection connection) {
        if (open.contains(connection)) {
            awaitedSince.put(connection, nanoTime.getAsLong());
        }
    }

    /** The request is whole, and it is the server's turn. A tunnel stays in this state for good. */
    void received(HttpConnection connection) {
        awaitedSince.remove(connection);
    }

    void forget(HttpConnection connection) {
        awaitedSince.remove(connection);
        if (open.remove(connection)) {
            openByAddress.computeIfPresent(addressOf(connection), (address, count) -> count == 1 ? null : count - 1);
        }
    }

    void closeOverdue() {
        long now = nanoTime.getAsLong();
        Map.copyOf(awaitedSince).forEach((connection, since) -> {
            if (now - since > PATIENCE.toNanos()) {
                cut(connection);
            }
        });
    }

    static String addressOf(HttpConnection connection) {
        return connection.remoteAddress().hostAddress();
    }

    /** Closes at once. An ordinary close waits until all that was written has been read, which may be never. */
    static void cut(HttpConnection connection) {
        ChannelFuture unused = ((ConnectionBase) connection)
                .channel()
                .pipeline()
                .firstContext()
                .close();
    }
}
