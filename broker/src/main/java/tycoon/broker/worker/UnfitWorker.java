package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collector;
import tycoon.broker.worker.Worker.Assignment;
import tycoon.broker.worker.Worker.Ended;
import tycoon.broker.worker.Worker.Part;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** Stands for a VM that lacks the programs even to keep a record. It reports that as the failure of the set-up step. */
final class UnfitWorker implements Worker {
    private static final Report FAILED =
            new Report(true, List.of(), List.of(), List.of(new Ended(SETUP, OptionalInt.of(127), Duration.ZERO, true)));

    private final String cause;
    private final CountDownLatch closed = new CountDownLatch(1);
    private boolean reported;

    UnfitWorker(String missing) {
        cause = "tycoon: the VM lacks programs that jobs need: " + missing + "; use an image that has them\n";
    }

    @Override
    public Report await(Duration wait) throws IOException {
        try {
            if (closed.await(reported ? wait.toMillis() : 0, TimeUnit.MILLISECONDS)) {
                throw new IOException("the link to the VM is closed");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the VM");
        }
        reported = true;
        return FAILED;
    }

    @Override
    public void prepare(JobId job, Name host, JobSpec spec, Optional<Path> inputs) {
        reported = false;
    }

    @Override
    public void start(List<Assignment> assignments, int slots) throws IOException {
        if (!assignments.isEmpty()) {
            throw new IOException(cause.strip());
        }
    }

    @Override
    public void suspend(List<Long> attempts) {
        // Nothing runs here.
    }

    @Override
    public void shelve(long attempt, Shelf shelf) throws IOException {
        throw new IOException(cause.strip());
    }

    @Override
    public void supply(Shelf shelf, InputStream archive, long bytes) throws IOException {
        throw new IOException(cause.strip());
    }

    @Override
    public void kill(List<Long> attempts) {
        // Nothing runs here.
    }

    @Override
    public void collect(List<Long> attempts, Collector collector) throws IOException {
        if (attempts.contains(SETUP)) {
            collector.accept(SETUP, Part.STDERR, new ByteArrayInputStream(cause.getBytes(UTF_8)));
        }
    }

    @Override
    public void forget(List<Long> attempts) {
        // The set-up step is the only attempt, and is never forgotten.
    }

    @Override
    public byte[] read(long attempt, Part log, long offset, int maxBytes) {
        byte[] all = attempt == SETUP && log == Part.STDERR ? cause.getBytes(UTF_8) : new byte[0];
        int from = (int) Math.min(offset, all.length);
        return Arrays.copyOfRange(all, from, from + Math.min(maxBytes, all.length - from));
    }

    @Override
    public void snapshot(List<Long> attempts, Collector collector) throws IOException {
        collect(attempts, collector);
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
