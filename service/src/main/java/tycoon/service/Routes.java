package tycoon.service;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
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

    private interface Route<R> {
        R take(byte[] request, Strangers.Ration ration);
    }

    private final Authenticator authenticator;
    private final Map<String, Route<CompletionStage<?>>> operations = new HashMap<>();
    private final Map<String, Route<CompletionStage<Passage>>> tunnels = new HashMap<>();
    private final Map<String, Route<Streams.Admitted>> streams = new HashMap<>();
    private final long maxUnansweredBytes = HeapShares.ofThisProcess().unansweredBytes();
    private final AtomicLong unansweredBytes = new AtomicLong();

    private final Set<String> quiet = new HashSet<>();
    private Trail trail = new Trail(new CompositeMeterRegistry(), quiet);

    public Routes(Authenticator authenticator) {
        this.authenticator = authenticator;
    }

    /** A handler refuses by throwing a {@link Failure}, or by completing with one. */
    public <Q, A> Routes add(Operation<Q, A> operation, Function<Call<Q, A>, CompletionStage<A>> handler) {
        operations.put(operation.path(), (json, ration) -> call(operation, json, ration, handler));
        return this;
    }

    /** Keeps operations that change nothing, or come too often to read about, out of the log unless they are refused. */
    public Routes quiet(Operation<?, ?>... frequent) {
        Stream.of(frequent).map(Operation::path).forEach(quiet::add);
        return this;
    }

    void measureIn(MeterRegistry meters) {
        trail = new Trail(meters, quiet);
    }

    /** Adds an operation for those who have no certificate yet, and sign with a key that is in the request. */
    public <Q, A> Routes addForNewcomers(
            Operation<Q, A> operation,
            Function<Q, VerifyingKey> key,
            Function<Request<Q>, CompletionStage<A>> handler) {
        operations.put(
                operation.path(),
                (json, ration) -> traced(operation, entry -> {
                    Authenticator.Admission<Request<Q>> admitted =
                            authenticator.authenticateNewcomer(operation, json, key, ration);
                    entry.identify(
                            admitted.request().sender(), admitted.request().id());
                    return handle(admitted, json.length, handler).thenApply(answer -> {
                        ration.giveBack();
                        return answer;
                    });
                }));
        return this;
    }

    public <Q> Routes addTunnel(
            Operation<Q, Envelope> operation, Function<Call<Q, Envelope>, CompletionStage<Passage>> handler) {
        tunnels.put(operation.path(), (json, ration) -> call(operation, json, ration, handler));
        return this;
    }

    public <Q, A> Routes addUpload(Operation<Q, A> operation, Streams.Upload<Q, A> handler) {
        return addStream(
                "PUT",
                operation,
                call -> (in, out) -> Optional.of(Json.write(requireNonNull(handler.receive(call, in)))));
    }

    public <Q> Routes addDownload(Operation<Q, Empty> operation, Streams.Download<Q> handler) {
        return addStream("GET", operation, call -> (in, out) -> {
            handler.send(call, out);
            return Optional.empty();
        });
    }

    private <Q, A> Routes addStream(
            String method, Operation<Q, A> operation, Function<Call<Q, A>, Streams.Admitted> handler) {
        streams.put(method + " " + operation.path(), (json, ration) -> {
            Trail.Entry entry = trail.begin(operation.path());
            try {
                Authenticator.Admission<Call<Q, A>> admitted = authenticate(operation, json, ration, entry);
                return (in, out) -> stream(admitted.allowance(), handler.apply(admitted.request()), entry, in, out);
            } catch (RuntimeException e) {
                throw entry.failed(e);
            }
        });
        return this;
    }

    private static Optional<byte[]> stream(
            Allowance allowance, Streams.Admitted stream, Trail.Entry entry, InputStream in, OutputStream out) {
        try {
            allowance.beginStream();
            try {
                Optional<byte[]> answer = stream.run(in, out);
                entry.succeeded();
                return answer;
            } finally {
                allowance.endStream();
            }
        } catch (IOException e) {
            throw entry.failed(Streams.brokenOff(e));
        } catch (RuntimeException e) {
            throw entry.failed(e);
        }
    }

    private <Q, A> Authenticator.Admission<Call<Q, A>> authenticate(
            Operation<Q, A> operation, byte[] json, Strangers.Ration ration, Trail.Entry entry) {
        Authenticator.Admission<Call<Q, A>> admitted = authenticator.authenticate(operation, json, ration);
        entry.identify(admitted.request().sender().name(), admitted.request().id());
        return admitted;
    }

    private <R> CompletionStage<R> traced(Operation<?, ?> operation, Function<Trail.Entry, CompletionStage<R>> work) {
        Trail.Entry entry = trail.begin(operation.path());
        return CompletableFuture.completedFuture(entry).thenCompose(work).handle((answer, thrown) -> {
            if (thrown != null) {
                throw entry.failed(thrown);
            }
            entry.succeeded();
            return answer;
        });
    }

    private <Q, A, R> CompletionStage<R> call(
            Operation<Q, A> operation,
            byte[] json,
            Strangers.Ration ration,
            Function<Call<Q, A>, CompletionStage<R>> handler) {
        return traced(operation, entry -> {
            Authenticator.Admission<Call<Q, A>> admitted = authenticate(operation, json, ration, entry);
            return handle(admitted, json.length, handler).whenComplete((answer, thrown) -> {
                if (thrown != null
                        && thrown.getCause() instanceof Failure failure
                        && failure.code() == ErrorCode.REVOKED) {
                    authenticator.noteRevoked(admitted.request().sender());
                }
            });
        });
    }

    /** Until it is answered, a request counts against its sender's allowance and the service's memory. */
    private <Q, R> CompletionStage<R> handle(
            Authenticator.Admission<Q> admitted, int bytes, Function<Q, CompletionStage<R>> handler) {
        admitted.allowance().beginRequest(bytes);
        CompletableFuture<Q> request = unansweredBytes.addAndGet(bytes) > maxUnansweredBytes
                ? CompletableFuture.failedFuture(new RejectedExecutionException("too many bytes are waiting"))
                : CompletableFuture.completedFuture(admitted.request());
        return request.thenCompose(handler).whenComplete((answer, thrown) -> {
            unansweredBytes.addAndGet(-bytes);
            admitted.allowance().endRequest(bytes);
        });
    }

    /** The stream for a method and a path, such as {@code PUT /v1/jobs/inputs}. */
    Streams.Admitted admit(String route, byte[] request, Strangers.Ration ration) {
        return find(streams, route).take(request, ration);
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

    /** For a caller within this process, who has no address. */
    CompletableFuture<byte[]> answer(String path, byte[] request) {
        return answer(path, request, Strangers.Ration.UNLIMITED);
    }

    CompletableFuture<byte[]> answer(String path, byte[] request, Strangers.Ration ration) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(json -> find(operations, path).take(json, ration))
                .thenApply(Json::write);
    }

    CompletableFuture<Passage> open(String path, byte[] request, Strangers.Ration ration) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(json -> find(tunnels, path).take(json, ration));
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
