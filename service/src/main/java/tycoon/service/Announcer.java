package tycoon.service;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Failure;

/** Tells the bank where a service listens, and keeps trying until the bank has heard. */
public final class Announcer implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Runnable announcement;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread retrying = new Thread(this::retry, "announcer");

    public Announcer(Runnable announcement) {
        this.announcement = announcement;
    }

    /** Tries once on the caller's thread, and after that in the background. */
    public void announce() {
        try {
            announcement.run();
        } catch (Failure e) {
            LOG.warn(
                    "Could not announce this service, and will keep trying: {}",
                    e.problem().cause());
            retrying.start();
        }
    }

    private void retry() {
        try {
            while (!closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    announcement.run();
                    LOG.info("Announced this service to the bank");
                    return;
                } catch (Failure e) {
                    LOG.debug("Could not announce this service: {}", e.problem().cause());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() throws InterruptedException {
        closed.countDown();
        retrying.join();
    }
}
