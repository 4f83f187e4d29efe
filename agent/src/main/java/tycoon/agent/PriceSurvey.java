package tycoon.agent;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import tycoon.protocol.client.Caller;
import tycoon.protocol.host.PriceHistory;

/** Asks hosts for their price histories, all at once and without waiting long for any. */
final class PriceSurvey {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Hosts hosts;

    PriceSurvey(Path home, Caller caller, Consumer<String> notices) {
        Caller hasty = new Caller(
                caller.identity(),
                new ImpatientTransport(caller.transport(), PATIENCE),
                caller.clock(),
                caller.random());
        this.hosts = new Hosts(home, hasty, notices);
    }

    List<HostResult<PriceHistory>> ask(HostSet where, PriceHistory.Query query) {
        return hosts.each(hosts.liveAmong(where), host -> hosts.call(host, client -> client.prices(query)));
    }
}
