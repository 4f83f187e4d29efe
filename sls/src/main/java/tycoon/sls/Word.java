package tycoon.sls;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi.Lease;
import tycoon.protocol.sls.SlsApi.Listing;
import tycoon.security.Envelope;

/**
 * The last renewal or cancellation from a host. Either is forgotten when a lease would end, so that a host whose clock
 * was set back is not shut out for longer than that. Nanoseconds count from the start of the SLS.
 *
 * @param said when, by the host's clock
 * @param advertised empty for a cancellation, which is kept so that a late renewal cannot undo it
 */
record Word(
        Name host,
        RequestId id,
        Instant said,
        long heardNanos,
        long endNanos,
        Lease terms,
        Optional<Advertised> advertised) {
    /** An advertisement, with its value worked out once for all the queries that sort by it. */
    record Advertised(Envelope signed, Advertisement content, double value) {}

    boolean isLive(long nowNanos) {
        return nowNanos < endNanos && advertised.isPresent();
    }

    double value() {
        return advertised.orElseThrow().value();
    }

    Listing listing(long nowNanos) {
        // A query takes no lock, so it may meet a word that came after it began.
        Duration age = Duration.ofNanos(Math.max(0, nowNanos - heardNanos));
        return new Listing(advertised.orElseThrow().signed(), age.truncatedTo(ChronoUnit.MILLIS));
    }
}
