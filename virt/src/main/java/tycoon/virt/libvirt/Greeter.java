package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when a machine's ssh server first answers. A file in the run directory stands until then, for any later process. */
final class Greeter {
    private static final Logger LOG = LoggerFactory.getLogger(Greeter.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration BETWEEN_KNOCKS = Duration.ofMillis(400);

    private final Path run;
    private final Door door;
    private final Executor chores;
    private final AtomicBoolean knocking = new AtomicBoolean();
    private volatile boolean waiting;
    private volatile long nextNanos = System.nanoTime();

    Greeter(Path run, Door door, Executor chores) {
        this.run = run;
        this.door = door;
        this.chores = chores;
        this.waiting = isExpected(run);
    }

    static void expect(Path run) throws IOException {
        HostFiles.write(mark(run), "", 0600);
    }

    static boolean isExpected(Path run) {
        return Files.exists(mark(run));
    }

    private static Path mark(Path run) {
        return run.resolve("booting");
    }

    /** Answers at once, and knocks in the background if it is time to. */
    boolean isWaiting() {
        if (waiting && System.nanoTime() - nextNanos >= 0 && knocking.compareAndSet(false, true)) {
            chores.execute(this::knock);
        }
        return waiting;
    }

    private void knock() {
        try {
            if (door.answers(PATIENCE)) {
                Files.deleteIfExists(mark(run));
                waiting = false;
            }
        } catch (IOException e) {
            LOG.debug("Cannot knock at {}", run, e);
        } finally {
            nextNanos = System.nanoTime() + BETWEEN_KNOCKS.toNanos();
            knocking.set(false);
        }
    }
}
