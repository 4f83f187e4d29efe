package tycoon.service;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;

/** Keeps a service's {@link Trust} up with the bank's bulletin, on a thread of its own. */
public final class Subscription implements AutoCloseable {
    /** With {@link #PATIENCE}, this bounds how long a revocation takes to arrive. */
    public static final Duration EVERY = Duration.ofSeconds(30);

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    private final BankClient bank;
    private final Semaphore wanted = new Semaphore(0);
    private final Thread thread = Daemons.named("bulletin").newThread(this::follow);

    private Subscription(BankClient bank) {
        this.bank = bank;
    }

    public static Subscription start(Identity identity, Clock clock, SecureRandom random) {
        Subscription subscription =
                new Subscription(new BankClient(new Caller(identity, new Https(PATIENCE), clock, random)));
        identity.trust().inquireBy(subscription.wanted::release);
        subscription.thread.start();
        return subscription;
    }

    private void follow() {
        try {
            while (true) {
                if (wanted.tryAcquire(ask().toMillis(), TimeUnit.MILLISECONDS)) {
                    wanted.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Duration ask() {
        try {
            bank.readBulletin();
            return EVERY;
        } catch (Failure e) {
            LOG.debug("Could not read the bank's bulletin: {}", e.problem().cause());
            return RETRY;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
