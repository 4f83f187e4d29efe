package tycoon.sls;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi.HostPage;
import tycoon.protocol.sls.SlsApi.HostQuery;
import tycoon.protocol.sls.SlsApi.Lease;
import tycoon.protocol.sls.SlsApi.Listing;
import tycoon.security.Envelope;

/**
 * The last word from each host. A host's own clock puts its messages in order, and the monotonic clock here ends its
 * lease. Every read checks for expiry, so there is no sweep that could fall behind. Safe for any thread.
 */
final class Leases {
    static final Lease TERMS = new Lease(Duration.ofSeconds(30), Duration.ofSeconds(120));

    private record Advertised(Envelope signed, Envelope certificate) {}

    /**
     * A renewal or a cancellation. Either is forgotten when a lease would end, so that a host whose clock was set back
     * is not shut out for longer than that.
     *
     * @param advertised empty for a cancellation, which is kept so that a late renewal cannot undo it
     */
    private record Word(RequestId id, Instant said, long heardNanos, Optional<Advertised> advertised) {
        Duration age(long nowNanos) {
            return Duration.ofNanos(nowNanos - heardNanos);
        }
    }

    private final LongSupplier nanoTime;

    // One entry a host, so the bank's certificates bound its size.
    private final NavigableMap<Name, Word> words = new TreeMap<>();

    Leases(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized void renew(RequestId id, Advertisement advertisement, Envelope signed) {
        Advertised advertised = new Advertised(signed, advertisement.certificate());
        hear(advertisement.host(), new Word(id, advertisement.time(), nanoTime.getAsLong(), Optional.of(advertised)));
    }

    synchronized void cancel(Name host, RequestId id, Instant said) {
        hear(host, new Word(id, said, nanoTime.getAsLong(), Optional.empty()));
    }

    /** Whether the host's live advertisement carries this certificate. */
    synchronized boolean hasCertificate(Name host, Envelope certificate) {
        return lastWord(host, nanoTime.getAsLong())
                .flatMap(Word::advertised)
                .filter(advertised -> advertised.certificate().equals(certificate))
                .isPresent();
    }

    synchronized HostPage page(HostQuery query) {
        long now = nanoTime.getAsLong();
        NavigableSet<Name> names =
                query.names().<NavigableSet<Name>>map(TreeSet::new).orElseGet(words::navigableKeySet);
        List<Listing> page = new ArrayList<>();
        Optional<Name> last = Optional.empty();
        for (Name host : query.after().map(after -> names.tailSet(after, false)).orElse(names)) {
            Optional<Listing> listing = listing(host, now);
            if (listing.isPresent()) {
                if (page.size() == query.limit()) {
                    return new HostPage(page, last);
                }
                page.add(listing.get());
                last = Optional.of(host);
            }
        }
        return new HostPage(page, Optional.empty());
    }

    private void hear(Name host, Word word) {
        Optional<Word> last = lastWord(host, word.heardNanos());
        if (last.isPresent() && last.get().id().equals(word.id())) {
            // A repeat is no new sign of life.
            if (!last.get().advertised().equals(word.advertised())) {
                throw new Failure(
                        ErrorCode.ID_REUSED,
                        "the request id " + word.id() + " was already used for another request",
                        "Give each new request a new id.");
            }
        } else if (last.isPresent() && word.said().isBefore(last.get().said())) {
            throw new Failure(
                    ErrorCode.STALE,
                    "the SLS has word from " + host + " dated " + last.get().said() + ", later than " + word.said(),
                    "If the host's clock was set back, it is heard again within "
                            + Durations.format(TERMS.expiresAfter()) + ".");
        } else {
            words.put(host, word);
        }
    }

    private Optional<Listing> listing(Name host, long now) {
        return lastWord(host, now)
                .flatMap(word -> word.advertised()
                        .map(advertised ->
                                new Listing(advertised.signed(), word.age(now).truncatedTo(ChronoUnit.MILLIS))));
    }

    private Optional<Word> lastWord(Name host, long now) {
        return Optional.ofNullable(words.get(host)).filter(word -> word.age(now).compareTo(TERMS.expiresAfter()) < 0);
    }
}
