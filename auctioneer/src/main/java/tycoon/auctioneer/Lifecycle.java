package tycoon.auctioneer;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Name;
import tycoon.protocol.host.Event;
import tycoon.security.SshKey;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * Boots the VMs that should be up and erases those of closed accounts, on worker threads. It works from the stored
 * phases, so whatever a crash interrupts is taken up again. All its methods run on the market thread.
 */
final class Lifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Lifecycle.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
    private static final Duration STEADY_AFTER = Duration.ofMinutes(10);

    /** A VM that keeps failing, or that its tenant keeps halting, waits longer each time. */
    private record Attempt(Account.Phase phase, long atNanos, Duration pause) {
        boolean isWithin(Duration time, long nowNanos) {
            return nowNanos - atNanos < time.toNanos();
        }
    }

    private final Market market;
    private final Hypervisor hypervisor;
    private final Name host;
    private final Executor workers;
    private final Executor marketThread;

    private final Map<VmId, CompletableFuture<Optional<String>>> underWay = new HashMap<>();
    private final Map<VmId, Attempt> attempts = new HashMap<>();

    Lifecycle(Market market, Hypervisor hypervisor, Name host, Executor workers, Executor marketThread) {
        this.market = market;
        this.hypervisor = hypervisor;
        this.host = host;
        this.workers = workers;
        this.marketThread = marketThread;
    }

    void tendAll() {
        attempts.keySet().retainAll(market.book().accounts().keySet());
        for (VmId vm : market.book().accounts().keySet()) {
            if (!underWay.containsKey(vm)) {
                CompletableFuture<?> unused = tend(vm).exceptionally(thrown -> {
                    LOG.error("Could not record what became of {}", vm, thrown);
                    return Optional.empty();
                });
            }
        }
    }

    /** Does what a VM needs, if anything. Completes on the market thread, with what went wrong if something did. */
    CompletableFuture<Optional<String>> tend(VmId vm) {
        CompletableFuture<Optional<String>> earlier = underWay.get(vm);
        if (earlier != null) {
            return earlier.thenCompose(trouble -> trouble.isPresent() ? earlier : tend(vm));
        }
        Book book = market.book();
        Account account = book.accounts().get(vm);
        if (account == null
                || !needsWork(book, account)
                || !mayTry(account, book.sample().atNanos())) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        boolean erase = account.phase() == Account.Phase.CLOSING;
        CompletableFuture<Optional<String>> work = CompletableFuture.supplyAsync(
                        () -> troubleWith(
                                vm, erase ? () -> hypervisor.delete(vm) : () -> hypervisor.start(spec(book, account))),
                        workers)
                .thenApplyAsync(trouble -> finish(vm, erase, trouble), marketThread);
        underWay.put(vm, work);
        return work;
    }

    private static boolean needsWork(Book book, Account account) {
        return account.phase() != Account.Phase.OPEN || (!book.isUp(account) && !account.isUnfunded());
    }

    private boolean mayTry(Account account, long nowNanos) {
        Attempt last = attempts.get(account.vm());
        Duration pause = FIRST_PAUSE;
        if (last != null && last.phase() == account.phase() && last.isWithin(STEADY_AFTER, nowNanos)) {
            if (last.isWithin(last.pause(), nowNanos)) {
                return false;
            }
            pause = Collections.min(List.of(last.pause().multipliedBy(2), LONGEST_PAUSE));
        }
        attempts.put(account.vm(), new Attempt(account.phase(), nowNanos, pause));
        return true;
    }

    private VmSpec spec(Book book, Account account) {
        Settings settings = book.settings();
        return new VmSpec(
                account.vm(),
                host.text().replace('_', '-').replaceAll("-+$", ""),
                account.tenancy().loginKeys().stream().map(SshKey::toString).toList(),
                settings.capacity().memoryBytes(),
                settings.capacity().diskBytes(),
                settings.maxProcesses());
    }

    private static Optional<String> troubleWith(VmId vm, Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (HypervisorException e) {
            LOG.warn("Trouble with {}: {}", vm, e.getMessage());
            return Optional.of(String.valueOf(e.getMessage()).replaceAll("[.\\s]+$", ""));
        } catch (RuntimeException e) {
            LOG.error("Trouble with {}", vm, e);
            return Optional.of("the auctioneer failed; its log says how");
        }
    }

    private Optional<String> finish(VmId vm, boolean erased, Optional<String> trouble) {
        underWay.remove(vm);
        market.run(change -> {
            if (!erased) {
                booted(change, change.book().get(vm), trouble);
            } else if (trouble.isEmpty()) {
                change.apply(book -> book.without(vm));
            }
        });
        return trouble;
    }

    private static void booted(Change change, Account account, Optional<String> trouble) {
        if (account.phase() == Account.Phase.OPEN) {
            change.put(account.withTrouble(trouble));
            if (trouble.isEmpty()) {
                change.tell(account, Event.Kind.RESTARTED, "The VM was down, and has been started with its files.");
            }
        } else if (account.phase() == Account.Phase.OPENING && trouble.isPresent()) {
            change.close(account, "The VM did not start: " + trouble.get());
        } else if (account.phase() == Account.Phase.OPENING) {
            change.put(account.with(Account.Phase.OPEN));
            change.tell(
                    account,
                    Event.Kind.CREATED,
                    "The account is open with " + account.stakes().balance() + " credits.");
        }
    }
}
