package tycoon.auctioneer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Runs on the caller's thread. Boots and settlements wait their turn, in a seeded order, and all else is done at once. */
final class SimulatedLanes implements Lanes {
    private final Random random;
    private final List<Runnable> waiting = new ArrayList<>();
    private final List<Runnable> rounds = new ArrayList<>();
    private boolean draining;

    SimulatedLanes(Random random) {
        this.random = random;
    }

    @Override
    public Executor of(Lane lane) {
        return lane == Lane.BOOT || lane == Lane.SETTLER ? waiting::add : Runnable::run;
    }

    @Override
    public void repeat(Lane lane, Duration delay, String what, Runnable work) {
        rounds.add(work);
    }

    @Override
    public void pace(Lane lane, Duration delay, String what, Supplier<Duration> work) {
        rounds.add(work::get);
    }

    @Override
    public <T> CompletableFuture<T> within(Duration patience, CompletableFuture<T> result, T standIn) {
        return result;
    }

    void tick() {
        rounds.forEach(Runnable::run);
        drain();
    }

    /** A request that comes while the settler waits for the bank leaves its work for when that is over. */
    void drain() {
        if (!draining) {
            draining = true;
            while (!waiting.isEmpty()) {
                waiting.remove(random.nextInt(waiting.size())).run();
            }
            draining = false;
        }
    }

    @Override
    public void close(Duration patience) {
        drain();
    }
}
