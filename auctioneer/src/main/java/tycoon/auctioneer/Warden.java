package tycoon.auctioneer;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Resource;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.Event;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.KilledProcess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/**
 * Moves the VMs' limits on memory and disk, and kills when a grace has run out. It has a thread of its own, since taking
 * memory back can wait for the disk.
 */
final class Warden {
    static final Duration QUICK_ROUND = Duration.ofMillis(100);

    private static final Logger LOG = LoggerFactory.getLogger(Warden.class);

    /** A change smaller than this is neither worth a call nor a sign of growth. */
    private static final long NOTICEABLE = 2L << 20;

    /** Sets one kind of limit, and returns the limit that is then in force. */
    private interface Setter {
        long set(VmId vm, long bytes);

        /** Empty if the VM has just gone down, or the next round must try again. */
        default OptionalLong attempt(VmId vm, long bytes) {
            try {
                return OptionalLong.of(set(vm, bytes));
            } catch (HypervisorException e) {
                LOG.warn("Could not move a limit of {}: {}", vm, e.getMessage());
                return OptionalLong.empty();
            }
        }
    }

    private final Market market;
    private final Hypervisor hypervisor;
    private final Statuses statuses;
    private final Executor marketThread;
    private final LongSupplier nanoTime;

    private Grace grace = Grace.NONE;
    private Sample last;
    private boolean restless = true;

    Warden(Market market, Hypervisor hypervisor, Statuses statuses, Executor marketThread, LongSupplier nanoTime) {
        this.market = market;
        this.hypervisor = hypervisor;
        this.statuses = statuses;
        this.marketThread = marketThread;
        this.nanoTime = nanoTime;
        this.last = market.book().sample();
    }

    /** Makes a round once a period, and at every call while some VM is growing or short. */
    void patrol() {
        if (restless || nanoTime.getAsLong() - last.atNanos() >= Period.LENGTH.toNanos()) {
            round();
        }
    }

    void round() {
        Book known = market.book();
        Book book = known.with(Sample.take(hypervisor, known.accounts().keySet(), nanoTime.getAsLong()));
        Sample sample = book.sample();
        restless = sample.readings().keySet().stream().anyMatch(vm -> isRestless(vm, sample));
        last = sample;
        Map<VmId, Long> memory = book.entitled(Resource.MEMORY);
        long capacity = book.settings().capacity().memoryBytes();
        MemoryPlan plan = MemoryPlan.of(capacity, memory, vm -> sample.get(vm).memory());
        move(plan.limits(), capacity, vm -> sample.get(vm).memory().limitBytes(), hypervisor::setMemoryLimit);
        moveDisks(book);
        judge(plan.overdrawn(), book);
    }

    private boolean isRestless(VmId vm, Sample sample) {
        VmReading now = sample.get(vm);
        VmReading before = last.of(vm).orElse(now);
        return now.memory().stalled()
                || now.memory().usedBytes() - before.memory().usedBytes() > NOTICEABLE
                || now.disk().usedBytes() - before.disk().usedBytes() > NOTICEABLE;
    }

    private void moveDisks(Book book) {
        Map<VmId, Long> entitled = new HashMap<>(book.entitled(Resource.DISK));
        entitled.keySet().removeIf(vm -> !book.isUp(book.get(vm)));
        ToLongFunction<VmId> used = vm -> book.diskBytes(book.get(vm));
        long pool = entitled.keySet().stream().mapToLong(used).sum()
                + DiskPlan.room(book, book.diskBytes(), hypervisor.freeDiskBytes());
        move(
                DiskPlan.limits(pool, entitled, used),
                pool,
                vm -> book.sample().get(vm).disk().limitBytes(),
                hypervisor::setDiskLimit);
    }

    /** Lowers first, and raises only by what that has really freed: a VM may have grown since it was read. */
    private static void move(Map<VmId, Long> targets, long pool, ToLongFunction<VmId> current, Setter setter) {
        if (targets.entrySet().stream()
                .allMatch(target ->
                        Math.abs(target.getValue() - current.applyAsLong(target.getKey())) <= NOTICEABLE / 4)) {
            return;
        }
        Map<VmId, Long> raises = new HashMap<>();
        long room = pool;
        for (Map.Entry<VmId, Long> target : targets.entrySet()) {
            long limit = current.applyAsLong(target.getKey());
            if (target.getValue() > limit) {
                raises.put(target.getKey(), target.getValue() - limit);
            }
            room -= target.getValue() < limit
                    ? setter.attempt(target.getKey(), target.getValue()).orElse(limit)
                    : limit;
        }
        double part = Math.min(
                1,
                room
                        / (double) raises.values().stream()
                                .mapToLong(Long::longValue)
                                .sum());
        if (part > 0) {
            raises.forEach((vm, more) -> setter.attempt(vm, current.applyAsLong(vm) + (long) (more * part)));
        }
    }

    private void judge(Set<VmId> overdrawn, Book book) {
        long now = book.sample().atNanos();
        Set<VmId> warned = grace.warnings().keySet();
        grace = grace.after(overdrawn, book.settings().memoryGrace(), now);
        restless |= !grace.warnings().isEmpty();
        if (!warned.equals(grace.warnings().keySet())) {
            Set<VmId> current = grace.warnings().keySet();
            record(change -> warn(change, current));
        }
        // One at a time, since the first may free enough for all.
        overdrawn.stream()
                .filter(vm -> grace.isOver(vm, now))
                .max(Comparator.comparingLong(
                        vm -> book.sample().get(vm).memory().usedBytes()
                                - book.entitled(Resource.MEMORY).getOrDefault(vm, 0L)))
                .ifPresent(vm -> kill(book, vm));
    }

    private void warn(Change change, Set<VmId> warned) {
        Map<VmId, Instant> earlier = change.book().conditions().killAt();
        Instant deadline =
                statuses.clock().instant().plus(change.book().settings().memoryGrace());
        Map<VmId, Instant> killAt =
                warned.stream().collect(Collectors.toMap(vm -> vm, vm -> earlier.getOrDefault(vm, deadline)));
        change.apply(book -> book.with(book.conditions().withKillAt(killAt)));
        change.book().stream()
                .filter(account -> warned.contains(account.vm()) && !earlier.containsKey(account.vm()))
                .forEach(account -> change.tell(
                        account,
                        Event.Kind.MEMORY_WARNING,
                        statuses.notices().memoryWarning(change.book(), account).orElseThrow()));
    }

    private void kill(Book book, VmId vm) {
        Optional<KilledProcess> killed = hypervisor.killLargest(vm);
        grace = grace.afterKilling(vm, nanoTime.getAsLong());
        String what = killed.map(process -> "Process " + process.pid() + " (" + Printable.of(process.command(), 40)
                        + ", " + Sizes.format(process.memoryBytes()) + ") was killed")
                .orElse("The VM was restarted");
        String message = what + " for memory: the VM used "
                + Sizes.format(book.sample().get(vm).memory().usedBytes()) + ", was entitled to "
                + Sizes.format(book.entitled(Resource.MEMORY).getOrDefault(vm, 0L)) + ", and no more was free.";
        LOG.info("{}: {}", vm, message);
        record(change -> change.book().find(vm).ifPresent(account -> {
            Account marked = account.killed(statuses.clock().instant(), message);
            change.put(
                    killed.isEmpty() && account.phase() == Account.Phase.OPEN
                            ? marked.with(Account.Phase.RESTARTING)
                            : marked);
            change.tell(account, Event.Kind.KILLED, message);
        }));
    }

    private void record(Consumer<Change> work) {
        CompletableFuture.runAsync(() -> market.run(work), marketThread).join();
    }
}
