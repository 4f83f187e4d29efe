package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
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
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.VmKind;
import tycoon.security.SshKey;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

/**
 * Boots, stops and erases VMs as their accounts' phases ask, on worker threads. The phases are stored, so whatever a
 * crash interrupts is taken up again. All its methods run on the market thread.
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

    /** Does all that a VM needs, if anything. Completes on the market thread, with what went wrong if something did. */
    CompletableFuture<Optional<String>> tend(VmId vm) {
        if (!underWay.containsKey(vm)) {
            Book book = market.book();
            Account account = book.accounts().get(vm);
            if (account == null
                    || !needsWork(book, account)
                    || !mayTry(account, book.sample().atNanos())) {
                return CompletableFuture.completedFuture(Optional.empty());
            }
            underWay.put(
                    vm,
                    CompletableFuture.supplyAsync(() -> troubleWith(book, account), workers)
                            .thenApplyAsync(trouble -> finish(account, trouble), marketThread));
        }
        CompletableFuture<Optional<String>> step = requireNonNull(underWay.get(vm));
        return step.thenCompose(trouble -> trouble.isPresent() ? step : tend(vm));
    }

    private static boolean needsWork(Book book, Account account) {
        boolean up = book.sample().of(account.vm()).isPresent();
        return switch (account.phase()) {
            case OPEN -> !up && !account.isUnfunded() && !account.isFrozenAs(AccountStatus.Reason.DRAINED);
            case STOPPED -> up;
            case OPENING, RESTARTING, RESETTING, CLOSING -> true;
        };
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

    /** Runs on a worker. */
    private Optional<String> troubleWith(Book book, Account account) {
        try {
            switch (account.phase()) {
                case OPENING, OPEN -> hypervisor.start(spec(book, account));
                case STOPPED, RESTARTING -> hypervisor.stop(account.vm());
                case RESETTING, CLOSING -> hypervisor.delete(account.vm());
            }
            return Optional.empty();
        } catch (HypervisorException e) {
            LOG.warn("Trouble with {}: {}", account.vm(), e.getMessage());
            return Optional.of(String.valueOf(e.getMessage()).replaceAll("[.\\s]+$", ""));
        } catch (RuntimeException e) {
            LOG.error("Trouble with {}", account.vm(), e);
            return Optional.of("the auctioneer failed; its log says how");
        }
    }

    /** A VM boots with no more than the floors, and gets the rest at the wardens' next round. */
    private VmSpec spec(Book book, Account account) {
        Settings settings = book.settings();
        Capacity capacity = settings.capacity();
        long memoryUsed = book.sample().readings().values().stream()
                .mapToLong(reading -> reading.memory().usedBytes())
                .sum();
        VmKind kind = account.tenancy().vmKind();
        long floor = settings.catalogue().floorBytes(kind);
        // Some of the overdraft is left for others that boot at the same moment.
        if (memoryUsed + floor > capacity.memoryBytes() + settings.overdraftBytes() - 7 * Entitlements.FLOOR_BYTES) {
            throw new HypervisorException("the host has no memory free until borrowers have given theirs back");
        }
        long disk = Entitlements.FLOOR_BYTES;
        Optional<Path> image = Optional.empty();
        if (!hypervisor.stored().contains(account.vm())) {
            long room = DiskPlan.room(book, book.diskBytes(), hypervisor.freeDiskBytes());
            if (room < Entitlements.FLOOR_BYTES / 2) {
                throw new HypervisorException("the host's disk is full");
            }
            image = account.tenancy()
                    .image()
                    .map(name -> Optional.ofNullable(
                                    settings.catalogue().images().get(name))
                            .map(Catalogue.Image::path)
                            .orElseThrow(() -> new HypervisorException("the host has withdrawn the image " + name)));
            disk = image.isPresent() ? room : disk;
        }
        return new VmSpec(
                account.vm(),
                Catalogue.isolation(kind),
                host.text().replace('_', '-').replaceAll("-+$", ""),
                account.tenancy().loginKeys().stream().map(SshKey::toString).toList(),
                image,
                new VmSpec.Allowance(
                        floor, kind == VmKind.QEMU ? settings.catalogue().machineBytes() : capacity.memoryBytes()),
                new VmSpec.Allowance(disk, capacity.diskBytes()),
                settings.maxProcesses());
    }

    /** Moves the account on, unless its owner has asked for something else while the work was being done. */
    private Optional<String> finish(Account asItWas, Optional<String> trouble) {
        underWay.remove(asItWas.vm());
        if (trouble.isEmpty() && asItWas.phase() != Account.Phase.OPEN) {
            attempts.remove(asItWas.vm());
        }
        market.run(change -> {
            Account account = change.book().get(asItWas.vm());
            if (account.phase() != asItWas.phase()
                    || !account.tenancy().image().equals(asItWas.tenancy().image())) {
                return;
            } else if (trouble.isEmpty()) {
                succeeded(change, account.withTrouble(trouble));
            } else if (account.phase() == Account.Phase.OPENING) {
                change.close(account, "The VM did not start: " + trouble.get());
            } else {
                change.put(account.withTrouble(trouble));
            }
        });
        return trouble;
    }

    private static void succeeded(Change change, Account account) {
        change.put(account.phase() == Account.Phase.STOPPED ? account : account.with(Account.Phase.OPEN));
        switch (account.phase()) {
            case OPENING ->
                change.tell(
                        account,
                        Event.Kind.CREATED,
                        "The account is open with " + account.stakes().balance() + " credits.");
            case OPEN -> change.tell(account, Event.Kind.RESTARTED, "The VM has been started.");
            case STOPPED, RESTARTING -> change.tell(account, Event.Kind.STOPPED, "The VM has been stopped.");
            case RESETTING -> {
                change.put(account.with(Account.Phase.OPEN).with(account.meter().withDisk(0)));
                change.tell(account, Event.Kind.RESET, "The VM's files have been erased.");
            }
            case CLOSING -> change.apply(book -> book.without(account.vm()));
        }
    }
}
