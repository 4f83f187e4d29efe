package tycoon.sls;

import java.time.Instant;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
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
import tycoon.security.Envelope;

/**
 * The last word from each host. A host's own clock puts its messages in order, and the monotonic clock here ends its
 * lease. Every read checks for expiry, so there is no sweep that could fall behind. Safe for any thread, and no query
 * holds up a renewal.
 */
final class Leases {
    private final RenewalBudget budget;
    private final LongSupplier nanoTime;
    private final long startNanos;

    // One entry a host, so the bank's certificates bound its size.
    private final NavigableMap<Name, Word> words = new ConcurrentSkipListMap<>();

    private final NavigableSet<Word> byEnd =
            new TreeSet<>(Comparator.comparingLong(Word::endNanos).thenComparing(Word::host));
    private int leased;

    Leases(RenewalBudget budget, LongSupplier nanoTime) {
        this.budget = budget;
        this.nanoTime = nanoTime;
        this.startNanos = nanoTime.getAsLong();
    }

    Lease renew(RequestId id, Advertisement advertisement, Envelope signed) {
        Word.Advertised advertised = new Word.Advertised(signed, advertisement, advertisement.value());
        return hear(advertisement.host(), id, advertisement.time(), Optional.of(advertised));
    }

    void cancel(Name host, RequestId id, Instant said) {
        hear(host, id, said, Optional.empty());
    }

    synchronized int live() {
        forgetEnded(now());
        return leased;
    }

    HostPage page(HostQuery query) {
        return Pages.answer(query, words, now());
    }

    private synchronized Lease hear(Name host, RequestId id, Instant said, Optional<Word.Advertised> advertised) {
        long now = now();
        forgetEnded(now);
        Word last = words.get(host);
        if (last != null && last.id().equals(id)) {
            if (!last.advertised().equals(advertised)) {
                throw new Failure(
                        ErrorCode.ID_REUSED,
                        "the request id " + id + " was already used for another request",
                        "Give each new request a new id.");
            }
            // A repeat is no new sign of life.
            return last.terms();
        } else if (last != null && said.isBefore(last.said())) {
            throw new Failure(
                    ErrorCode.STALE,
                    "the SLS has word from " + host + " dated " + last.said() + ", later than " + said,
                    "If the host's clock was set back, it is heard again within "
                            + Durations.format(last.terms().expiresAfter()) + ".");
        }
        int hosts = leased - (last != null && last.isLive(now) ? 1 : 0) + (advertised.isPresent() ? 1 : 0);
        if (hosts > budget.maxHosts()) {
            throw full();
        }
        Lease terms = budget.terms(hosts);
        Word word = new Word(host, id, said, now, now + terms.expiresAfter().toNanos(), terms, advertised);
        if (last != null) {
            byEnd.remove(last);
        }
        byEnd.add(word);
        words.put(host, word);
        leased = hosts;
        return terms;
    }

    private void forgetEnded(long now) {
        while (!byEnd.isEmpty() && byEnd.first().endNanos() <= now) {
            Word ended = byEnd.first();
            byEnd.remove(ended);
            words.remove(ended.host());
            leased -= ended.advertised().isPresent() ? 1 : 0;
        }
    }

    private Failure full() {
        return new Failure(
                ErrorCode.LIMIT_REACHED,
                "the SLS has " + leased + " hosts, the most that can renew every "
                        + Durations.format(budget.maxPeriod()) + " within its budget of " + budget.perSecond()
                        + " a second",
                "Have its operator raise --renewals or --max-period.");
    }

    private long now() {
        return nanoTime.getAsLong() - startNanos;
    }
}
