package tycoon.auctioneer;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Resource;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.SlsDirectory;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsClient;
import tycoon.service.Daemons;

/** Holds the host's lease with every SLS. Each has its own calls, so one that is down delays no other. */
final class Advertiser implements AutoCloseable {
    /** Short, so that a call lost in the network does not use up the lease. */
    static final Duration CALL_PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Advertiser.class);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration RELIST = Duration.ofMinutes(1);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final long TICK_MILLIS = Period.LENGTH.toMillis();

    private final Caller caller;
    private final SlsDirectory directory;
    private final Endpoint endpoint;
    private final Supplier<Book> book;
    private final LongSupplier nanoTime;

    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, Daemons.named("advertiser"));
    private final ExecutorService calls = Executors.newCachedThreadPool(Daemons.named("lease"));
    private final Map<Peer, CompletableFuture<Renewal>> renewals = new ConcurrentHashMap<>();
    private volatile List<Peer> services;

    Advertiser(Caller caller, SlsDirectory directory, Endpoint endpoint, Supplier<Book> book, LongSupplier nanoTime) {
        this.caller = caller;
        this.directory = directory;
        this.endpoint = endpoint;
        this.book = book;
        this.nanoTime = nanoTime;
        this.services = directory.known();
    }

    /** Returns once the host is listed, or it is clear that this will take a while. */
    void start() {
        awaitBriefly(List.of(CompletableFuture.runAsync(this::relist, timer)));
        renewDue();
        awaitBriefly(renewals.values());
        ScheduledFuture<?> unused =
                timer.scheduleWithFixedDelay(this::renewDue, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void relist() {
        Duration again = RETRY;
        try {
            services = directory.refresh();
            again = services.isEmpty() ? RETRY : RELIST;
        } catch (Failure e) {
            LOG.debug("The bank did not list the SLSs: {}", e.getMessage());
        }
        ScheduledFuture<?> unused = timer.schedule(this::relist, again.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void renewDue() {
        List<Peer> current = services;
        Advertisement advertisement = advertisement(caller, endpoint, book.get());
        renewals.keySet().retainAll(current);
        for (Peer sls : current) {
            CompletableFuture<Renewal> pending = renewals.get(sls);
            if (pending == null || (pending.isDone() && pending.join().isDue(nanoTime.getAsLong(), advertisement))) {
                Optional<Renewal> last = Optional.ofNullable(pending).map(CompletableFuture::join);
                renewals.put(sls, CompletableFuture.supplyAsync(() -> renew(sls, advertisement, last), calls));
            }
        }
    }

    private Renewal renew(Peer sls, Advertisement advertisement, Optional<Renewal> last) {
        long now = nanoTime.getAsLong();
        double luck = caller.random().nextDouble();
        boolean failing = last.isPresent() && last.get().sent().isEmpty();
        try {
            SlsApi.Lease lease = new SlsClient(caller, sls).register(advertisement);
            if (failing) {
                LOG.info("Registered with {}", sls);
            }
            return Renewal.granted(now, advertisement, lease, luck);
        } catch (RuntimeException e) {
            boolean full = e instanceof Failure refusal && refusal.code() == ErrorCode.LIMIT_REACHED;
            if (!failing || full) {
                LOG.warn("Could not register with {}, and will keep trying: {}", sls, e.getMessage());
            }
            return full ? Renewal.turnedAway(now, luck) : Renewal.failed(now, last, luck);
        }
    }

    static Advertisement advertisement(Caller caller, Endpoint endpoint, Book now) {
        Function<Resource, Advertisement.Offer> offer = resource -> new Advertisement.Offer(
                now.settings().capacity().of(resource),
                now.period().price(resource),
                now.settings().reservePrice(resource),
                Optional.of(Math.round(100 * now.period().load(resource)) / 100.0));
        return new Advertisement(
                caller.identity().name(),
                caller.identity().certificate(),
                endpoint,
                caller.clock().instant(),
                offer.apply(Resource.CPU),
                offer.apply(Resource.MEMORY),
                offer.apply(Resource.DISK),
                now.conditions().availability(),
                now.settings().imageNames(),
                Optional.of(now.settings().labels()).filter(labels -> !labels.isEmpty()),
                Optional.of(now.settings().catalogue().kinds()),
                Optional.of(true).filter(some -> now.settings().reservations().share() > 0));
    }

    private static void awaitBriefly(Collection<? extends CompletableFuture<?>> work) {
        CompletableFuture.allOf(work.toArray(CompletableFuture<?>[]::new))
                .handle((result, thrown) -> true)
                .completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Gives up the leases, so that the host drops out of the lists at once. */
    @Override
    public void close() {
        timer.shutdownNow();
        awaitBriefly(renewals.entrySet().stream()
                .map(renewal -> renewal.getValue().thenRunAsync(new SlsClient(caller, renewal.getKey())::cancel, calls))
                .toList());
        calls.shutdownNow();
    }
}
