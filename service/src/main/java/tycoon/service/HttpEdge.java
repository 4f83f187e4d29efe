package tycoon.service;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.client.Tunnel;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;

/** Turns HTTP requests into calls on the routes, and their outcomes into responses. Runs on the event loop. */
final class HttpEdge {
    private final Vertx vertx;
    private final Routes routes;
    private final Connections connections;
    private final NetClient unixSockets;
    private final Streams streams;
    private final Buffers buffers;
    private final Executor checkers;
    private final Strangers strangers = new Strangers();

    HttpEdge(Vertx vertx, Routes routes, Connections connections, Streams streams, Buffers buffers, Executor checkers) {
        this.checkers = checkers;
        this.streams = streams;
        this.buffers = buffers;
        this.vertx = vertx;
        this.routes = routes;
        this.connections = connections;
        this.unixSockets = vertx.createNetClient(new NetClientOptions().setConnectTimeout(5000));
    }

    Router router() {
        Router router = Router.router(vertx);
        router.route().handler(HttpEdge::requireReader);
        router.post().handler(this::post);
        router.route().handler(this::signedInHeader).failureHandler(this::fail);
        return router;
    }

    /** A client that asks on and on without reading would have its answers pile up. */
    private static void requireReader(RoutingContext exchange) {
        if (exchange.response().writeQueueFull()) {
            Connections.cut(exchange.request().connection());
        } else {
            exchange.next();
        }
    }

    private void post(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        PostBody.of(request, buffers)
                .compose(body -> {
                    connections.received(request.connection());
                    String path = request.path();
                    Strangers.Ration ration = rationOf(request);
                    return onEventLoop(CompletableFuture.completedFuture(body)
                            .thenComposeAsync(json -> routes.answer(path, json, ration), checkers));
                })
                .onSuccess(answer -> respond(exchange, 200, answer))
                .onFailure(thrown -> exchange.fail(
                        request.isEnded() || thrown instanceof Failure
                                ? ErrorCode.INTERNAL.httpStatus()
                                : ErrorCode.INVALID_REQUEST.httpStatus(),
                        thrown));
    }

    private Strangers.Ration rationOf(HttpServerRequest request) {
        return strangers.at(Connections.addressOf(request.connection()));
    }

    private void signedInHeader(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        String signed = request.getHeader(Tunnel.REQUEST_HEADER);
        String route = request.method() + " " + request.path();
        if (signed == null) {
            throw Routes.noSuchRoute(route);
        } else if (Tunnel.PROTOCOL.equals(request.getHeader("Upgrade"))) {
            upgrade(exchange, signed);
        } else {
            stream(exchange, routes.admit(route, decode(signed), rationOf(request)));
        }
    }

    private void stream(RoutingContext exchange, Streams.Admitted stream) {
        HttpServerRequest request = exchange.request().pause();
        connections.received(request.connection());
        onEventLoop(CompletableFuture.completedFuture(stream).thenCompose(admitted -> streams.run(request, admitted)))
                .onComplete(outcome -> {
                    // A client reads a refusal only once it has sent all that it meant to.
                    request.handler(null).resume();
                    if (outcome.succeeded() && outcome.result().isPresent()) {
                        respond(exchange, 200, outcome.result().get());
                    } else if (outcome.succeeded()) {
                        connections.awaitRequest(request.connection());
                        exchange.response().end();
                    } else if (exchange.response().headWritten()) {
                        // Without its last chunk, no client takes the answer for whole.
                        Connections.cut(request.connection());
                    } else {
                        exchange.fail(outcome.cause());
                    }
                });
    }

    private void upgrade(RoutingContext exchange, String signed) {
        HttpServerRequest request = exchange.request();
        connections.received(request.connection());
        request.pause();
        onEventLoop(routes.open(request.path(), decode(signed), rationOf(request)))
                .compose(passage -> connect(passage).onSuccess(far -> relay(request, passage, far)))
                .onFailure(thrown -> {
                    request.resume();
                    exchange.fail(thrown);
                });
    }

    private static byte[] decode(String header) {
        try {
            return Bytes.parse(header).toArray();
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.INVALID_REQUEST, Tunnel.REQUEST_HEADER + " is not base64", "Encode it.");
        }
    }

    private Future<NetSocket> connect(Passage passage) {
        return unixSockets
                .connect(SocketAddress.domainSocketAddress(passage.socket().toString()))
                .map(NetSocket::pause)
                .recover(thrown -> Future.failedFuture(new Failure(
                        ErrorCode.UNAVAILABLE, "the VM's ssh server does not answer", "Try again in a moment.")));
    }

    private void relay(HttpServerRequest request, Passage passage, NetSocket far) {
        HttpConnection connection = request.connection();
        request.response()
                .putHeader("Connection", "Upgrade")
                .putHeader("Upgrade", Tunnel.PROTOCOL)
                .putHeader(
                        Tunnel.ANSWER_HEADER,
                        Bytes.of(Json.write(passage.answer())).toString());
        request.toNetSocket().onFailure(thrown -> far.close()).onSuccess(near -> {
            // A pipe ends its destination when its source ends or fails, so either side's going closes both.
            far.pipeTo(near);
            near.pipeTo(far).onComplete(ended -> {
                connections.forget(connection);
                near.close();
            });
        });
    }

    private void fail(RoutingContext exchange) {
        Throwable thrown = exchange.failure();
        Problem problem;
        if (thrown instanceof HttpClosedException || exchange.response().closed()) {
            return;
        } else if (thrown == null || exchange.statusCode() != ErrorCode.INTERNAL.httpStatus()) {
            problem =
                    new Problem(ErrorCode.INVALID_REQUEST, "the HTTP request is malformed", "Post JSON to the route.");
        } else {
            problem = Routes.problemOf(thrown);
        }
        respond(exchange, problem.code().httpStatus(), Json.write(problem));
    }

    private void respond(RoutingContext exchange, int status, byte[] json) {
        HttpConnection connection = exchange.request().connection();
        connections.awaitRequest(connection);
        if (!exchange.response().ended()) {
            Future<Void> written = exchange.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json")
                    .end(Buffer.buffer(json));
            if (!written.isComplete()) {
                Buffers.Claim unread =
                        buffers.claim(Connections.addressOf(connection), () -> Connections.cut(connection));
                written.onComplete(outcome -> unread.release());
                // Not at once, since this may be the answer to an eviction that is still under way.
                int length = json.length;
                vertx.runOnContext(next -> unread.grow(length));
            }
        }
    }

    private <T> Future<T> onEventLoop(CompletionStage<T> stage) {
        return Future.fromCompletionStage(stage, vertx.getOrCreateContext());
    }
}
