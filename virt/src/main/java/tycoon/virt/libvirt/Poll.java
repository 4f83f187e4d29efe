package tycoon.virt.libvirt;

import java.io.IOException;
import java.time.Duration;

/** Waits for something of which the kernel sends no notice. */
final class Poll {
    private static final Duration PAUSE = Duration.ofMillis(10);

    private Poll() {}

    interface Condition {
        boolean holds() throws IOException;
    }

    /** Whether the condition came to hold in time. */
    static boolean until(Duration timeout, Condition condition) throws IOException {

        long start = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - start > timeout.toNanos()) {
                return false;
            }
            try {
                Thread.sleep(PAUSE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted", e);
            }
        }
        return true;
    }
}
