package tycoon.ops;

import static org.awaitility.Awaitility.await;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.service.Daemons;

/** One user paying another without pause, and repeating each request until the bank has answered it. */
final class Traffic implements AutoCloseable {
    static final Credits EACH = Credits.parse("0.001");

    final AtomicInteger acknowledged = new AtomicInteger();
    final AtomicInteger unavailable = new AtomicInteger();
    final BankClient bank;

    private final BankApi.Payment payment;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private volatile boolean ending;
    private volatile boolean ended;

    Traffic(User payer, User payee) {
        bank = new BankClient(new Caller(
                payer.caller().identity(), new Https(Duration.ofSeconds(20)), Clock.systemUTC(), new SecureRandom()));
        payment = new BankApi.Payment(new Name(payee.name()), EACH, Optional.empty());
        Daemons.repeat(thread, Duration.ofMillis(50), "pay", this::pay);
    }

    private void pay() {
        try {
            if (!ended) {
                bank.transfer(new RequestId("payment-" + acknowledged.get()), payment);
                acknowledged.incrementAndGet();
                ended = ending;
            }
        } catch (Failure e) {
            if (e.code() == ErrorCode.UNAVAILABLE) {
                unavailable.incrementAndGet();
            }
        }
    }

    /** Waits for a payment that began after this call. */
    void awaitFlow() {
        int before = acknowledged.get();
        await().pollInterval(Duration.ofMillis(20)).until(() -> acknowledged.get() > before + 1);
    }

    void awaitUnavailable() {
        int before = unavailable.get();
        await().until(() -> unavailable.get() > before);
    }

    /** Stops with no request in doubt, and returns what has been paid. */
    Credits end() {
        ending = true;
        await().until(() -> ended);
        return new Credits(EACH.nanos() * acknowledged.get());
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
