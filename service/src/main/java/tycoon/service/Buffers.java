package tycoon.service;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Bounds the memory that slow clients tie up, in requests that are half sent and answers that are half read. Past the
 * bound, the address that holds most loses its oldest buffer, so a client that is prompt loses none. Owned by the
 * server's event loop.
 */
final class Buffers {
    /** The bytes of one request or one answer. */
    final class Claim {
        private final String address;
        private final Runnable eviction;
        private long bytes;
        private boolean released;

        private Claim(String address, Runnable eviction) {
            this.address = address;
            this.eviction = eviction;
        }

        /** This may evict any claim, this one too. */
        void grow(long more) {
            if (released) {
                return;
            }
            Holder holder = holders.computeIfAbsent(address, key -> new Holder());
            holder.oldestFirst.add(this);
            holder.bytes += more;
            bytes += more;
            total += more;
            while (total > limit) {
                evictOne();
            }
        }

        /** Releasing again does nothing. */
        void release() {
            released = true;
            Holder holder = holders.get(address);
            if (holder != null && holder.oldestFirst.remove(this)) {
                holder.bytes -= bytes;
                total -= bytes;
                if (holder.oldestFirst.isEmpty()) {
                    holders.remove(address);
                }
            }
        }
    }

    private static final class Holder {
        private final Set<Claim> oldestFirst = new LinkedHashSet<>();
        private long bytes;
    }

    private final long limit;
    private final Map<String, Holder> holders = new HashMap<>();
    private long total;

    Buffers(long limit) {
        this.limit = limit;
    }

    /** A claim of no bytes yet. The eviction must let go of the memory. */
    Claim claim(String address, Runnable eviction) {
        return new Claim(address, eviction);
    }

    private void evictOne() {
        Claim oldest = Collections.max(holders.values(), Comparator.comparingLong(holder -> holder.bytes))
                .oldestFirst
                .iterator()
                .next();
        oldest.release();
        oldest.eviction.run();
    }
}
