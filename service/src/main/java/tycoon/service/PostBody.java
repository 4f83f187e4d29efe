package tycoon.service;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Sizes;

/** Gathers the body of a POST, within its size limit and the server's {@link Buffers}. Runs on the event loop. */
final class PostBody {
    private final Promise<byte[]> whole = Promise.promise();
    private final Buffers.Claim claim;
    private Buffer received = Buffer.buffer(0);

    private PostBody(HttpServerRequest request, Buffers buffers) {
        claim = buffers.claim(
                Connections.addressOf(request.connection()),
                () -> abandon(new Failure(
                        ErrorCode.UNAVAILABLE,
                        "the request came too slowly, and the service needed its room",
                        "Try again.")));
    }

    /** What follows a refusal is read and dropped, since a client hears nothing until it has sent all. */
    static Future<byte[]> of(HttpServerRequest request, Buffers buffers) {
        PostBody body = new PostBody(request, buffers);
        request.handler(body::append).endHandler(end -> body.finish()).exceptionHandler(body::abandon);
        // The HTTP decoder has refused any length that is not a number.
        String length = request.getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > Limits.MAX_REQUEST_BYTES) {
            body.abandon(tooLarge());
        } else if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        return body.whole.future();
    }

    private void append(Buffer chunk) {
        if (received.length() + chunk.length() > Limits.MAX_REQUEST_BYTES) {
            abandon(tooLarge());
        } else if (!whole.future().isComplete()) {
            received.appendBuffer(chunk);
            claim.grow(chunk.length());
        }
    }

    private void finish() {
        whole.tryComplete(letGo().getBytes());
    }

    private void abandon(Throwable why) {
        letGo();
        whole.tryFail(why);
    }

    private Buffer letGo() {
        Buffer content = received;
        received = Buffer.buffer(0);
        claim.release();
        return content;
    }

    private static Failure tooLarge() {
        return new Failure(
                ErrorCode.TOO_LARGE,
                "the request is over " + Sizes.format(Limits.MAX_REQUEST_BYTES),
                "Send it in smaller parts.");
    }
}
