package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Limits;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Bulletin;
import tycoon.service.Pulse;

/** Tells the bank what has been charged and what goes back. It keeps trying, and the market never waits for it. */
final class Settler {
    private static final Logger LOG = LoggerFactory.getLogger(Settler.class);
    private static final Duration EVERY = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Market market;
    private final BankClient bank;
    private final Executor thread;
    private final Executor marketThread;
    private final LongSupplier nanoTime;
    private final Pulse rounds;

    private @Nullable CompletableFuture<Boolean> next;
    private long dueNanos;
    private long heeded;

    // This belongs to the settler's thread.
    private boolean failing;

    Settler(Market market, BankClient bank, Executor thread, Executor marketThread, LongSupplier nanoTime) {
        this.market = market;
        this.bank = bank;
        this.thread = thread;
        this.marketThread = marketThread;
        this.nanoTime = nanoTime;
        this.rounds = new Pulse(nanoTime);
        this.dueNanos = nanoTime.getAsLong();
    }

    /** Call it on the market thread. A new bulletin is acted on first. */
    synchronized void settleIfDue(boolean urgent) {
        Bulletin bulletin = bank.trust().bulletin();
        boolean news = bulletin.edition() != heeded;
        if (news) {
            market.heed(bulletin);
            heeded = bulletin.edition();
        }
        if (urgent || news || nanoTime.getAsLong() - dueNanos >= 0) {
            CompletableFuture<Boolean> unused = settleSoon();
        }
    }

    /** Completes with whether the bank has heard of all that was committed before this call. */
    synchronized CompletableFuture<Boolean> settleSoon() {
        CompletableFuture<Boolean> round = next;
        if (round == null) {
            round = new CompletableFuture<>();
            next = round;
            thread.execute(this::runRound);
        }
        return round.copy();
    }

    /** Beats when the bank has heard all that there was to tell. */
    Pulse rounds() {
        return rounds;
    }

    private void runRound() {
        CompletableFuture<Boolean> round;
        synchronized (this) {
            round = requireNonNull(next);
            next = null;
            dueNanos = nanoTime.getAsLong() + EVERY.toNanos();
        }
        try {
            round.complete(settle());
            rounds.beat();
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("Could not settle with the bank, and will keep trying: {}", e.getMessage());
            }
            failing = true;
            synchronized (this) {
                dueNanos = nanoTime.getAsLong() + RETRY.toNanos();
            }
            round.complete(false);
        }
    }

    private boolean settle() {
        List<BankApi.Settlement> due = CompletableFuture.supplyAsync(market::settlementsDue, marketThread)
                .join();
        boolean all = true;
        for (int from = 0; from < due.size(); from += Limits.MAX_ITEMS) {
            List<BankApi.Settlement> batch =
                    new ArrayList<>(due.subList(from, Math.min(from + Limits.MAX_ITEMS, due.size())));
            List<BankApi.Rejection> rejections = bank.settle(batch);
            for (BankApi.Rejection rejection : rejections) {
                LOG.warn(
                        "The bank refused to settle hold {}: {}",
                        rejection.hold(),
                        rejection.problem().cause());
                batch.removeIf(settlement -> settlement.hold() == rejection.hold());
                all = false;
            }
            List<BankApi.Rejection> verdicts = rejections.stream()
                    .filter(rejection -> rejection.problem().code().isVerdict())
                    .toList();
            CompletableFuture.runAsync(
                            () -> {
                                market.settled(batch);
                                if (!verdicts.isEmpty()) {
                                    market.refused(verdicts);
                                }
                            },
                            marketThread)
                    .join();
        }
        return all;
    }
}
