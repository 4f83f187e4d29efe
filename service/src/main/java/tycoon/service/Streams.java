package tycoon.service;

import io.vertx.core.http.HttpServerRequest;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Runs uploads and downloads, each on a thread of its own. */
public final class Streams implements AutoCloseable {
    static final int MAX_AT_ONCE = 64;

    /** How long the far end may send or take nothing. */
    static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final int BUFFER_BYTES = 64 * 1024;

    /** Takes a request's body. An {@link IOException} is the connection's, and any fault of its own is a {@link Failure}. */
    @FunctionalInterface
    public interface Upload<Q, A> {
        A receive(Call<Q, A> call, InputStream body) throws IOException;
    }

    /** Writes an answer's body. It can refuse only before it has written. */
    @FunctionalInterface
    public interface Download<Q> {
        void send(Call<Q, Empty> call, OutputStream body) throws IOException;
    }

    /** A stream whose request has been authenticated. It returns its answer, unless that was the stream. */
    interface Admitted {
        Optional<byte[]> run(InputStream in, OutputStream out) throws IOException;
    }

    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MAX_AT_ONCE, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), Daemons.named("stream"));

    Streams() {}

    /** Called on the event loop, with the request paused. */
    CompletableFuture<Optional<byte[]>> run(HttpServerRequest request, Admitted stream) {
        InputStream in = new RequestBody(request);
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        OutputStream out = new BufferedOutputStream(new ResponseBody(request.response()), BUFFER_BYTES);
                        Optional<byte[]> answer = stream.run(in, out);
                        out.flush();
                        return answer;
                    } catch (IOException e) {
                        throw brokenOff(e);
                    }
                },
                threads);
    }

    static Failure brokenOff(IOException e) {
        return new Failure(ErrorCode.UNAVAILABLE, "the transfer broke off: " + e.getMessage(), "Try again.");
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
