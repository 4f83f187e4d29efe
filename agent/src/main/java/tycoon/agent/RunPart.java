package tycoon.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;

/** One host's part of a run: an ssh session, whose output is passed on. */
final class RunPart {
    static final String GROUP_FILE = "/run/tycoon-run";

    private final Process ssh;
    private final CompletableFuture<Integer> status;

    /** An empty label passes the output on as it comes. */
    RunPart(Process ssh, String label, OutputStream out, OutputStream err) {
        this.ssh = ssh;
        CompletableFuture<Boolean> output = pump(ssh.getInputStream(), label, out);
        CompletableFuture<Boolean> errors = pump(ssh.getErrorStream(), label, err);
        // As for a local command, a reader that has gone is the end of it.
        this.status = output.thenCompose(read -> read
                ? errors.thenCompose(done -> ssh.onExit()).thenApply(Process::exitValue)
                : CompletableFuture.completedFuture(ClusterRun.BROKEN_PIPE));
    }

    private static CompletableFuture<Boolean> pump(InputStream from, String label, OutputStream to) {
        return CompletableFuture.supplyAsync(
                () -> LabelledLines.copy(from, label, to),
                task -> Parallel.daemon(task).start());
    }

    /** Completes once all its output has been passed on. */
    CompletableFuture<Integer> status() {
        return status;
    }

    /** Passes input on, or its end if the length is below zero, and says whether the part takes more. */
    boolean feed(byte[] bytes, int length) {
        try {
            OutputStream input = ssh.getOutputStream();
            if (length < 0) {
                input.close();
                return false;
            }
            input.write(bytes, 0, length);
            input.flush();
            return true;
        } catch (IOException ended) {
            return false;
        }
    }

    void abandon() {
        ssh.toHandle().destroy();
    }
}
