package tycoon.auctioneer;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Resource;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.Event;
import tycoon.virt.Hypervisor;
import tycoon.virt.KilledProcess;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/** Keeps the memory limits as {@link MemoryPlan} has them, warns those who are overdrawn, and kills when a grace is over. */
final class MemoryWarden extends Warden {
    private static final Logger LOG = LoggerFactory.getLogger(MemoryWarden.class);

    private final Statuses statuses;
    private final Executor marketThread;

    private Grace grace = Grace.NONE;

    MemoryWarden(
            Market market, Hypervisor hypervisor, Statuses statuses, Executor marketThread, LongSupplier nanoTime) {
        super(market, hypervisor, nanoTime);
        this.statuses = statuses;
        this.marketThread = marketThread;
    }

    @Override
    VmReading.Space space(VmReading reading) {
        return new VmReading.Space(
                reading.memory().usedBytes(), reading.memory().limitBytes());
    }

    @Override
    long setLimit(VmId vm, long bytes) {
        return hypervisor.setMemoryLimit(vm, bytes);
    }

    @Override
    boolean act(Book book) {
        Sample sample = book.sample();
        long capacity = book.settings().capacity().memoryBytes();
        Map<VmId, Long> entitled = book.entitled(Resource.MEMORY);
        MemoryPlan plan = MemoryPlan.of(capacity, entitled, vm -> sample.get(vm).memory());
        move(plan.limits(), capacity, sample);
        judge(plan.overdrawn(), book, entitled);
        return !grace.warnings().isEmpty()
                || sample.readings().values().stream()
                        .anyMatch(reading -> reading.memory().stalled());
    }

    private void judge(Set<VmId> overdrawn, Book book, Map<VmId, Long> entitled) {
        long now = book.sample().atNanos();
        Set<VmId> warned = grace.warnings().keySet();
        grace = grace.after(overdrawn, book.settings().memoryGrace(), now);
        if (!warned.equals(grace.warnings().keySet())) {
            Set<VmId> current = grace.warnings().keySet();
            record(change -> warn(change, current));
        }
        // One at a time, since the first may free enough for all.
        overdrawn.stream()
                .filter(vm -> grace.isOver(vm, now))
                .max(Comparator.comparingLong(
                        vm -> book.sample().get(vm).memory().usedBytes() - entitled.getOrDefault(vm, 0L)))
                .ifPresent(vm -> kill(book, vm, entitled.getOrDefault(vm, 0L)));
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

    private void kill(Book book, VmId vm, long entitledBytes) {
        Optional<KilledProcess> killed = hypervisor.killLargest(vm);
        grace = grace.afterKilling(vm, nanoTime.getAsLong());
        String what = killed.map(process -> "Process " + process.pid() + " (" + Printable.of(process.command(), 40)
                        + ", " + Sizes.format(process.memoryBytes()) + ") was killed")
                .orElse("The VM was restarted");
        String message = what + " for memory: the VM used "
                + Sizes.format(book.sample().get(vm).memory().usedBytes()) + ", was entitled to "
                + Sizes.format(entitledBytes) + ", and no more was free.";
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
