package tycoon.agent;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.SlsApi.Lease;
import tycoon.protocol.sls.SlsApi.Listing;
import tycoon.security.Envelope;

/** Checks what an SLS says of a host against what the host signed, the clock and what was heard before. Safe for any thread. */
final class Vetting {
    /** A host's newest word, and who first passed it on. */
    private record Held(LiveHost host, Name sls, long heardNanos) {}

    private final Trust trust;
    private final Clock clock;
    private final HostCache cache;
    private final Map<Name, Held> newest = new ConcurrentHashMap<>();

    Vetting(Trust trust, Clock clock, HostCache cache) {
        this.cache = cache;
        this.trust = trust;
        this.clock = clock;
    }

    static LiveHost newer(LiveHost first, LiveHost second) {
        return isLater(second, first) ? second : first;
    }

    /**
     * The listed host by its newest word, or a {@link Failure} whose cause is what is wrong with the listing.
     *
     * @param askedNanos when the SLS was asked, since it cannot be blamed for missing what came later
     */
    LiveHost vet(Listing listing, Name sls, HostFilter filter, long askedNanos) {
        LiveHost host = verified(listing);
        requireFresh(host);
        if (!filter.admits(host.advertisement())) {
            throw fault("the advertisement does not match the query");
        }
        Held held = newest.merge(
                host.name(),
                new Held(host, sls, System.nanoTime()),
                (earlier, fresh) -> isLater(fresh.host(), earlier.host()) ? fresh : earlier);
        if (!isLater(held.host(), host)) {
            return host;
        } else if (held.sls().equals(sls) && askedNanos - held.heardNanos() > 0) {
            throw fault("the advertisement is older than one that it listed before");
        }
        return held.host();
    }

    private static boolean isLater(LiveHost one, LiveHost other) {
        return one.advertisement().time().isAfter(other.advertisement().time());
    }

    private LiveHost verified(Listing listing) {
        Envelope signed = listing.advertisement();
        Advertisement claimed = Advertisement.STATEMENT.unverified(signed);
        Held held = newest.get(claimed.host());
        // The bank's signature is the dearest to check, and a host's certificate seldom changes.
        boolean checked = held == null
                ? cache.hasChecked(claimed.host(), claimed.certificate())
                : held.host().advertisement().certificate().equals(claimed.certificate());
        Certificate signer = checked ? trust.again(claimed.certificate()) : trust.certificate(claimed.certificate());
        return new LiveHost(Advertisement.verify(signed, signer), signer.key(), listing.age());
    }

    /** An SLS may own up to a long lease, as a large market needs, but to none longer than the protocol allows. */
    private void requireFresh(LiveHost host) {
        Duration age = Duration.between(host.advertisement().time(), clock.instant());
        Duration lease = Collections.min(List.of(Collections.max(List.of(host.age(), Lease.USUAL)), Lease.LONGEST));
        if (age.compareTo(lease.plus(Limits.MAX_CLOCK_SKEW)) > 0) {
            throw fault("the advertisement is older than a lease, so it is a replay or a clock is wrong");
        } else if (age.negated().compareTo(Limits.MAX_CLOCK_SKEW) > 0) {
            throw fault("the advertisement is dated in the future, so a clock is wrong");
        }
    }

    private static Failure fault(String cause) {
        return new Failure(ErrorCode.STALE, cause, "Tell the operator.");
    }
}
