package tycoon.ops;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Waits for what gives no signal. */
final class Waiting {
    private static final Duration STEP = Duration.ofMillis(25);

    private Waiting() {}

    /** Whether the condition came true in time. */
    static boolean until(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            pause(STEP);
        }
        return true;
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(ErrorCode.LOCAL, "the command was interrupted", "Run it again.");
        }
    }
}
