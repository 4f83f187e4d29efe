package tycoon.sls;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankClient;

/** Tells the bank where this SLS listens, and keeps trying until the bank has heard. */
final class Announcer implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final BankClient bank;
    private final Endpoint endpoint;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread retrying = new Thread(this::retry, "sls-announcer");

    Announcer(BankClient bank, Endpoint endpoint) {
        this.bank = bank;
        this.endpoint = endpoint;
    }

    /** Tries once on the caller's thread, and after that in the background. */
    void announce() {
        try {
            bank.announceSls(endpoint);
        } catch (Failure e) {
            LOG.warn(
                    "Could not announce this SLS, and will keep trying: {}",
                    e.problem().cause());
            retrying.start();
        }
    }

    private void retry() {
        try {
            while (!closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    bank.announceSls(endpoint);
                    LOG.info("Announced this SLS to the bank");
                    return;
                } catch (Failure e) {
                    LOG.debug("Could not announce this SLS: {}", e.problem().cause());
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
