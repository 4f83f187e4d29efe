package tycoon.agent;

import java.util.Optional;
import java.util.function.Function;
import tycoon.protocol.Peer;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.client.Messenger;

/** One broker, called under one name: the member's, or the guest's. */
final class BrokerLine {
    private final Messenger messenger;
    private final Optional<Brokers> directory;
    private final Peer broker;

    /** With a directory, the broker is followed when it moves. */
    BrokerLine(Messenger messenger, Peer broker, Optional<Brokers> directory) {
        this.messenger = messenger;
        this.broker = broker;
        this.directory = directory;
    }

    Peer broker() {
        return directory
                .map(brokers -> brokers.known(Optional.of(broker.name())))
                .orElse(broker);
    }

    <T> T call(Function<BrokerClient, T> call) {
        Function<Peer, T> there = peer -> call.apply(new BrokerClient(messenger, peer));
        return directory.isPresent() ? directory.get().at(Optional.of(broker.name()), there) : there.apply(broker);
    }
}
