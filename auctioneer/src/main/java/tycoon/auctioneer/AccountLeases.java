package tycoon.auctioneer;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import tycoon.virt.VmId;

/**
 * When each leased account was last heard from. It is kept only in memory, so that a restart, during which nobody could
 * renew, starts every lease afresh. Safe for any thread.
 */
final class AccountLeases {
    private final LongSupplier nanoTime;
    private final Map<VmId, Long> heardNanos = new ConcurrentHashMap<>();

    AccountLeases(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    void renew(Account account) {
        heardNanos.put(account.vm(), nanoTime.getAsLong());
    }

    /** A lease starts once the VM has first booted. */
    List<Account> lapsed(Book book) {
        long now = nanoTime.getAsLong();
        heardNanos.keySet().retainAll(book.accounts().keySet());
        return book.stream()
                .filter(account -> account.phase() != Account.Phase.OPENING && account.phase() != Account.Phase.CLOSING)
                .filter(account -> account.tenancy()
                        .lease()
                        .filter(lease -> now - heardNanos.computeIfAbsent(account.vm(), vm -> now) > lease.toNanos())
                        .isPresent())
                .toList();
    }
}
