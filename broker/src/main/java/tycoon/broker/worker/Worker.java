package tycoon.broker.worker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/**
 * A link to the part of a job that is in one VM. The VM keeps all the state, and its tasks run on when the link ends, so
 * another link finds them. Every method is safe to repeat, over this link or another. After an {@link IOException} the
 * link is of no more use. While the VM is frozen a call may block, until the link is closed or gives up.
 */
public interface Worker extends AutoCloseable {
    /** The attempt that stands for the set-up step. Tasks' attempts are numbered from 1. */
    long SETUP = 0;

    /** One run of a task. */
    record Assignment(long attempt, int index) {}

    /**
     * An attempt that has started and not ended.
     *
     * @param ranFor on the VM's clock, which goes on while it is frozen
     */
    record Running(long attempt, Duration ranFor) {}

    /**
     * An attempt that is over, and not yet forgotten.
     *
     * @param exitStatus empty if it was killed by {@link #kill}, or the VM restarted under it
     * @param hasFiles whether it has any logs or outputs to collect
     */
    record Ended(long attempt, OptionalInt exitStatus, Duration ranFor, boolean hasFiles) {}

    /**
     * Every attempt that the VM knows of. One that {@link #start} was given over this link is always in it, until it is
     * forgotten.
     *
     * @param prepared whether {@link #prepare} has finished. {@link #SETUP} is then an attempt, even if the job has no
     *     set-up step, and tasks start only once it has ended with status 0.
     */
    record Report(boolean prepared, List<Long> queued, List<Running> running, List<Ended> ended) {}

    /** What an attempt leaves. */
    enum Part {
        STDOUT,
        STDERR,
        /**
         * A tar archive of its outputs, which are files and links, with paths relative to the job's folder. The tenant
         * wrote it, so it may hold anything. An attempt that the VM restarted under has none.
         */
        OUTPUTS
    }

    /** Takes each part that is not empty. What it leaves unread is skipped. */
    @FunctionalInterface
    interface Collector {
        void accept(long attempt, Part part, InputStream content) throws IOException;
    }

    /** How things stand, as soon as an attempt has ended since the last report, or else after a wait. */
    Report await(Duration wait) throws IOException;

    /**
     * Makes the job's folder from a tar archive of its inputs, and starts the set-up step. If the VM cannot hold the
     * inputs or lacks a program, the attempt {@link #SETUP} ends with a status above 0 and the cause in its stderr.
     */
    void prepare(JobId job, Name host, JobSpec spec, Optional<Path> inputs) throws IOException;

    /** Queues those attempts that the VM does not know yet. They start in order, and at most {@code slots} run at once. */
    void start(List<Assignment> assignments, int slots) throws IOException;

    /** Stops the processes of those of these attempts that run, and lets those of all others go on. A stopped one keeps its slot. */
    void suspend(List<Long> attempts) throws IOException;

    /** Where a VM keeps one task's outputs for the next stage: by the place of its stage, from 0, and its own in that, from 1. */
    record Shelf(int stage, int place) {}

    /** Puts the outputs of an attempt that has ended on a shelf, unless that is filled. */
    void shelve(long attempt, Shelf shelf) throws IOException;

    /** The same for a tar archive of outputs, which has no bytes if there are none. */
    void supply(Shelf shelf, InputStream archive, long bytes) throws IOException;

    /** Ends attempts, queued or running, with all their processes. Each is then reported as ended. */
    void kill(List<Long> attempts) throws IOException;

    /** Streams out what some attempts that have ended left. A failed one leaves its logs and its outputs alike. */
    void collect(List<Long> attempts, Collector collector) throws IOException;

    /** Erases all trace of attempts that have ended, except {@link #SETUP}. */
    void forget(List<Long> attempts) throws IOException;

    /** Some bytes of an attempt's stdout or stderr; none if it has none there. For any thread; it gives up after seconds. */
    byte[] read(long attempt, Part log, long offset, int maxBytes) throws IOException;

    /** Streams out what running attempts have written so far, without holding up other calls. For any thread. */
    void snapshot(List<Long> attempts, Collector collector) throws IOException;

    /** Ends the link and no task. For any thread; a call that is blocked fails. */
    @Override
    void close();
}
