package tycoon.broker;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Failure;
import tycoon.service.Daemons;
import tycoon.service.Service;

/** Runs the broker during each of its terms, and nothing between them. Safe for any thread. */
final class Watch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

    private final Tenure tenure;
    private final Function<Fence, Service> serve;
    // Two threads, so that a slow start does not cost the lock.
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, Daemons.named("watch"));
    // These are guarded by this object's monitor.
    private Optional<Tenure.Term> served = Optional.empty();
    private Optional<Service> service = Optional.empty();
    private boolean closed;

    Watch(Tenure tenure, Function<Fence, Service> serve) {
        this.tenure = tenure;
        this.serve = serve;
    }

    /** Returns whether the broker is in charge from the start. */
    synchronized boolean start() {
        tenure.beat();
        Daemons.repeat(threads, Tenure.BEAT, "reach the database", this::beat);
        follow();
        Daemons.repeat(threads, Duration.ofMillis(100), "take over", this::follow);
        return service.isPresent();
    }

    private void beat() {
        try {
            tenure.beat();
        } catch (Failure logged) {
            LOG.debug("The charge could not be confirmed");
        }
    }

    private synchronized void follow() {
        Optional<Tenure.Term> term = tenure.term();
        if (closed || term.equals(served)) {
            return;
        }
        if (service.isPresent()) {
            LOG.warn("Another broker has taken over, so this one stands by");
            stop();
        }
        try {
            service = term.map(serve);
            served = term;
            service.ifPresent(started -> LOG.info("This broker is in charge"));
        } catch (RuntimeException e) {
            tenure.resign();
            throw e;
        }
    }

    private void stop() {
        service.ifPresent(Service::close);
        service = Optional.empty();
        served = Optional.empty();
    }

    @Override
    public synchronized void close() {
        closed = true;
        stop();
        threads.shutdown();
    }
}
