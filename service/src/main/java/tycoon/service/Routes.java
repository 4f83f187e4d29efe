package tycoon.service;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Operation;
import tycoon.protocol.Printable;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/** A service's operations, each bound to its handler. Add them all first; after that it is safe for any thread. */
public final class Routes {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

    private final Authenticator authenticator;
    private final Map<String, Function<byte[], CompletionStage<?>>> operations = new HashMap<>();
    private final Map<String, Function<byte[], CompletionStage<Passage>>> tunnels = new HashMap<>();

    private final Map<String, Function<byte[], Streams.Admitted>> streams = new HashMap<>();

    public Routes(Authenticator authenticator) {
        this.authenticator = authenticator;
    }

    /** A handler refuses by throwing a {@link Failure}, or by completing with one. */
    public <Q, A> Routes add(Operation<Q, A> operation, Function<Call<Q, A>, CompletionStage<A>> handler) {
        operations.put(operation.path(), json -> handler.apply(authenticator.authenticate(operation, json)));
        return this;
    }

    /** Adds an operation for those who have no certificate yet, and sign with a key that is in the request. */
    public <Q, A> Routes addForNewcomers(
            Operation<Q, A> operation,
            Function<Q, VerifyingKey> key,
            Function<Request<Q>, CompletionStage<A>> handler) {
        operations.put(
                operation.path(), json -> handler.apply(authenticator.authenticateNewcomer(operation, json, key)));
        return this;
    }

    public <Q> Routes addTunnel(
            Operation<Q, Envelope> operation, Function<Call<Q, Envelope>, CompletionStage<Passage>> handler) {
        tunnels.put(operation.path(), json -> handler.apply(authenticator.authenticate(operation, json)));
        return this;
    }

    public <Q, A> Routes addUpload(Operation<Q, A> operation, Streams.Upload<Q, A> handler) {
        streams.put("PUT " + operation.path(), json -> {
            Call<Q, A> call = authenticator.authenticate(operation, json);
            return (in, out) -> Optional.of(Json.write(requireNonNull(handler.receive(call, in))));
        });
        return this;
    }

    public <Q> Routes addDownload(Operation<Q, Empty> operation, Streams.Download<Q> handler) {
        streams.put("GET " + operation.path(), json -> {
            Call<Q, Empty> call = authenticator.authenticate(operation, json);
            return (in, out) -> {
                handler.send(call, out);
                return Optional.empty();
            };
        });
        return this;
    }

    /** The stream for a method and a path, such as {@code PUT /v1/jobs/inputs}. */
    Streams.Admitted admit(String route, byte[] request) {
        return find(streams, route).apply(request);
    }

    /** A transport straight into these routes, for running a market within one process. */
    public Transport direct() {
        return (peer, path, body) -> {
            try {
                return answer(path, body).join();
            } catch (CompletionException e) {
                throw new Failure(problemOf(e));
            }
        };
    }

    CompletableFuture<byte[]> answer(String path, byte[] request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(json -> find(operations, path).apply(json))
                .thenApply(Json::write);
    }

    CompletableFuture<Passage> open(String path, byte[] request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(json -> find(tunnels, path).apply(json));
    }

    private static <T> T find(Map<String, T> handlers, String path) {
        T handler = handlers.get(path);
        if (handler == null) {
            throw noSuchRoute(path);
        }
        return handler;
    }

    static Failure noSuchRoute(String path) {
        return new Failure(
                ErrorCode.NOT_FOUND,
                "this service has no route " + Printable.of(path, 80),
                "Check the address, the method and that the service is as new as the client.");
    }

    /** What to tell the caller. Whatever was not foreseen goes to the log, and none of it to the caller. */
    static Problem problemOf(Throwable thrown) {
        Throwable cause =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (cause instanceof Failure failure) {
            return failure.problem();
        } else if (cause instanceof RejectedExecutionException) {
            return new Problem(ErrorCode.UNAVAILABLE, "the service is stopping or has too much to do", "Try again.");
        }
        LOG.error("A request failed", cause);
        return new Problem(
                ErrorCode.INTERNAL,
                "the service failed to carry out the request",
                "Try again; if it goes on, ask the operator to read the service's log.");
    }
}
