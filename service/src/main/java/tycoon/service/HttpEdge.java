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
import io.vertx.ext.web.handler.BodyHandler;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Problem;
import tycoon.protocol.Sizes;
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

    HttpEdge(Vertx vertx, Routes routes, Connections connections, Streams streams) {
        this.streams = streams;
        this.vertx = vertx;
        this.routes = routes;
        this.connections = connections;
        this.unixSockets = vertx.createNetClient(new NetClientOptions().setConnectTimeout(5000));
    }

    Router router() {
        Router router = Router.router(vertx);
        router.post()
                .handler(BodyHandler.create(false).setBodyLimit(Limits.MAX_REQUEST_BYTES))
                .handler(this::post);
        router.route().handler(this::signedInHeader).failureHandler(this::fail);
        return router;
    }

    private void post(RoutingContext exchange) {
        connections.received(exchange.request().connection());
        Buffer body = exchange.body().buffer();
        onEventLoop(routes.answer(exchange.request().path(), body == null ? new byte[0] : body.getBytes()))
                .onSuccess(answer -> respond(exchange, 200, answer))
                .onFailure(exchange::fail);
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
            stream(exchange, routes.admit(route, decode(signed)));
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
                        request.connection().close();
                    } else {
                        exchange.fail(outcome.cause());
                    }
                });
    }

    private void upgrade(RoutingContext exchange, String signed) {
        HttpServerRequest request = exchange.request();
        connections.received(request.connection());
        request.pause();
        onEventLoop(routes.open(request.path(), decode(signed)))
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
        } else if (exchange.statusCode() == ErrorCode.TOO_LARGE.httpStatus()) {
            problem = new Problem(
                    ErrorCode.TOO_LARGE,
                    "the request is over " + Sizes.format(Limits.MAX_REQUEST_BYTES),
                    "Send it in smaller parts.");
        } else if (thrown == null || exchange.statusCode() != ErrorCode.INTERNAL.httpStatus()) {
            problem =
                    new Problem(ErrorCode.INVALID_REQUEST, "the HTTP request is malformed", "Post JSON to the route.");
        } else {
            problem = Routes.problemOf(thrown);
        }
        respond(exchange, problem.code().httpStatus(), Json.write(problem));
    }

    private void respond(RoutingContext exchange, int status, byte[] json) {
        connections.awaitRequest(exchange.request().connection());
        if (!exchange.response().ended()) {
            exchange.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json")
                    .end(Buffer.buffer(json));
        }
    }

    private <T> Future<T> onEventLoop(CompletionStage<T> stage) {
        return Future.fromCompletionStage(stage, vertx.getOrCreateContext());
    }
}
