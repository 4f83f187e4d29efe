package tycoon.service;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A request's body, for one thread that may block. The client is held back while that thread is behind. */
final class RequestBody extends InputStream {
    private static final int CHUNKS_AHEAD = 32;

    private final HttpServerRequest request;
    // An empty buffer is the end, and no buffer a broken connection.
    private final BlockingQueue<Optional<Buffer>> chunks = new LinkedBlockingQueue<>();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private int taken;
    private boolean ended;

    /** Made on the event loop, for a request that is paused. */
    RequestBody(HttpServerRequest request) {
        this.request = request;
        request.handler(chunk -> {
                    if (chunk.length() > 0) {
                        chunks.add(Optional.of(chunk));
                    } else {
                        request.fetch(1);
                    }
                })
                .endHandler(end -> chunks.add(Optional.of(Buffer.buffer())))
                .exceptionHandler(thrown -> chunks.add(Optional.empty()))
                .fetch(2 * CHUNKS_AHEAD);
    }

    @Override
    public int read() throws IOException {
        return fill() ? current.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, current.remaining());
        current.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        if (!current.hasRemaining() && !ended) {
            current = ByteBuffer.wrap(next().getBytes());
            ended = !current.hasRemaining();
            if (++taken % CHUNKS_AHEAD == 0 && !ended) {
                request.fetch(CHUNKS_AHEAD);
            }
        }
        return !ended;
    }

    private Buffer next() throws IOException {
        try {
            Optional<Buffer> chunk = chunks.poll(Streams.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            if (chunk == null) {
                throw new SocketTimeoutException("the sender fell silent");
            }
            return chunk.orElseThrow(() -> new EOFException("the connection closed"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the service is stopping");
        }
    }
}
