package tycoon.agent;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.protocol.host.Event;

/**
 * One thing that a watch has seen.
 *
 * @param kind that of the host's event, or {@code gap}, {@code host_lost} or {@code host_back}
 * @param number the event's, on its host
 */
public record News(
        Instant time, Name host, String kind, Optional<Name> account, Optional<Long> number, String message) {
    static News of(Name host, Event event) {
        return new News(
                event.time(),
                host,
                event.kind().name().toLowerCase(Locale.ROOT),
                Optional.of(event.account()),
                Optional.of(event.number()),
                event.message());
    }

    static News about(Instant time, Name host, String kind, String message) {
        return new News(time, host, kind, Optional.empty(), Optional.empty(), message);
    }
}
