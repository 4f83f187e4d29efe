package tycoon.service;

import java.time.Duration;
import java.util.function.LongSupplier;

/** When some regular work last succeeded. Safe for any thread. */
public final class Pulse {
    private static final Duration FAINT = Duration.ofSeconds(10);

    private final LongSupplier nanoTime;
    private volatile long lastNanos;

    /** It counts from now. */
    public Pulse(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.lastNanos = nanoTime.getAsLong();
    }

    public void beat() {
        lastNanos = nanoTime.getAsLong();
    }

    public double secondsSince() {
        return (nanoTime.getAsLong() - lastNanos) / 1e9;
    }

    /** Whether work that is due every second or two is getting done. */
    public boolean isSteady() {
        return secondsSince() < FAINT.toSeconds();
    }
}
