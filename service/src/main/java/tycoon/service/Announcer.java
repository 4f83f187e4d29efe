package tycoon.service;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;

/** Tells the bank where a service listens, and keeps trying until the bank has heard. */
public final class Announcer implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Supplier<?> news;
    private final Runnable announcement;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread following = Daemons.named("announcer").newThread(this::follow);
    private volatile Optional<Object> heard = Optional.empty();

    /** For a service that stays where it is. */
    public Announcer(Runnable announcement) {
        this.news = () -> true;
        this.announcement = announcement;
    }

    /** Announces again whenever the endpoint changes. */
    public Announcer(Supplier<Endpoint> endpoint, Consumer<Endpoint> announcement) {
        this.news = endpoint;
        this.announcement = () -> announcement.accept(endpoint.get());
    }

    /** Tries once on the caller's thread, and after that in the background. */
    public void announce() {
        try {
            tellNews();
        } catch (Failure e) {
            LOG.warn(
                    "Could not announce this service, and will keep trying: {}",
                    e.problem().cause());
        }
        following.start();
    }

    private boolean tellNews() {
        Optional<Object> latest = Optional.of(news.get());
        if (latest.equals(heard)) {
            return false;
        }
        announcement.run();
        heard = latest;
        return true;
    }

    private void follow() {
        try {
            while (!closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    if (tellNews()) {
                        LOG.info("Announced this service to the bank");
                    }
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
        following.join();
    }
}
