package tycoon.dashboard;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;

/** Serves the dashboard on loopback. Calls run on worker threads, since the agent blocks. */
final class Site implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_BODY_BYTES = 4096;
    private static final String JSON = "application/json";
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "Cross-Origin-Opener-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cache-Control", "no-store");

    static {
        // It looks up no name, and Vert.x's resolver is slow to start.
        System.setProperty("vertx.disableDnsResolver", "true");
    }

    record Secret(String secret) {}

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setUseDaemonThread(true)
            .setMaxWorkerExecuteTime(Long.MAX_VALUE)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Gate gate;
    private final int port;

    /** A port of 0 is any that is free. */
    Site(int wanted, Gate gate, Calls calls) {
        this.gate = gate;
        Router router = Router.router(vertx);
        router.route().handler(Site::guard).failureHandler(Site::refuse);
        router.post("/api/*").handler(BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES));
        router.post("/api/session")
                .handler(exchange -> respond(
                        exchange,
                        JSON,
                        Json.write(new Secret(gate.admit(
                                Calls.read(body(exchange), Secret.class).secret())))));
        router.post("/api/:call")
                .handler(exchange -> {
                    gate.requireSession(header(exchange, "Authorization"));
                    exchange.next();
                })
                .blockingHandler(
                        exchange -> respond(exchange, JSON, calls.answer(exchange.pathParam("call"), body(exchange))),
                        false);
        router.route().handler(exchange -> {
            Assets.Asset asset = Assets.at(exchange.normalizedPath());
            respond(exchange, asset.type(), asset.content().toArray());
        });
        try {
            this.port = vertx.createHttpServer(new HttpServerOptions().setHttp2ClearTextEnabled(false))
                    .requestHandler(router)
                    .listen(wanted, LOOPBACK)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
        } catch (CompletionException e) {
            vertx.close();
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot listen on port " + wanted + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    "Choose another with --port, or leave it out.");
        }
    }

    int port() {
        return port;
    }

    /** The token follows a {@code #}, so that a browser sends it nowhere by itself. */
    String newLink() {
        return "http://" + LOOPBACK + ":" + port + "/#token=" + gate.newToken();
    }

    private static void guard(RoutingContext exchange) {
        exchange.response().headers().addAll(HEADERS);
        Gate.requireOwnPage(header(exchange, "Host"), header(exchange, "Origin"));
        exchange.next();
    }

    private static Optional<String> header(RoutingContext exchange, String name) {
        return Optional.ofNullable(exchange.request().getHeader(name));
    }

    private static byte[] body(RoutingContext exchange) {
        return exchange.body().isEmpty()
                ? new byte[0]
                : exchange.body().buffer().getBytes();
    }

    private static void refuse(RoutingContext exchange) {
        Problem problem = exchange.failure() == null
                ? new Problem(ErrorCode.INVALID_REQUEST, "the request is malformed or too large", "Reload the page.")
                : Feed.problemOf(exchange.failure());
        if (!exchange.response().closed() && !exchange.response().ended()) {
            exchange.response().setStatusCode(problem.code().httpStatus());
            respond(exchange, JSON, Json.write(problem));
        }
    }

    private static void respond(RoutingContext exchange, String type, byte[] body) {
        exchange.response().putHeader("Content-Type", type).end(Buffer.buffer(body));
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
