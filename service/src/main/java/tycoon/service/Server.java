package tycoon.service;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.KeyCertOptions;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;
import tycoon.security.TlsKey;

/** Serves routes over HTTPS. It listens from the moment it is made, and answers once it has its routes. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration DRAIN = Duration.ofSeconds(2);

    private static final int CORES = Math.min(16, Runtime.getRuntime().availableProcessors());
    private static final int MAX_UNCHECKED = 32;

    static {
        // Vert.x's own resolver is slow to start, and turns to public servers where the machine names none.
        System.setProperty("vertx.disableDnsResolver", "true");
    }

    private final Vertx vertx;
    private final HttpServer http;
    private final Endpoint endpoint;
    private final Connections connections = new Connections(HeapShares.ofThisProcess(), System::nanoTime);
    private final Streams streams = new Streams();

    /** Signatures are checked on every core. When these threads are behind, the event loop helps, and so reads no more meanwhile. */
    private final ThreadPoolExecutor checkers = new ThreadPoolExecutor(
            CORES,
            CORES,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MAX_UNCHECKED),
            Daemons.named("checker"),
            new ThreadPoolExecutor.CallerRunsPolicy());

    private final Vitals vitals = new Vitals();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile Handler<HttpServerRequest> handler = Server::notReady;

    private Server(Vertx vertx, Listen listen, TlsKey key) throws UnknownHostException {
        this.vertx = vertx;
        checkers.allowCoreThreadTimeOut(true);
        Probes probes = new Probes(vitals, listen.monitors(), connections);
        this.http = vertx.createHttpServer(withCiphers(new HttpServerOptions())
                        .setSsl(true)
                        .setKeyCertOptions(KeyCertOptions.wrap(key.keyManagers()))
                        .setEnabledSecureTransportProtocols(Set.of("TLSv1.3"))
                        .setHttp2ClearTextEnabled(false)
                        .setMaxHeaderSize(16 * 1024)
                        .setTcpKeepAlive(true))
                .connectionHandler(connections::admit)
                .exceptionHandler(thrown -> LOG.debug("A connection failed", thrown))
                .requestHandler(request -> {
                    if (!probes.answer(request)) {
                        handler.handle(request);
                    }
                });
        join(http.listen(listen.port(), InetAddress.getByName(listen.address()).getHostAddress()));
        this.endpoint = new Endpoint(listen.advertised().orElse(listen.address()), http.actualPort(), key.pin());
        vitals.gauge("tycoon.connections", "Open connections", connections::count);
        vertx.setPeriodic(1000, timer -> connections.closeOverdue());
    }

    /** AES is the quickest only with the optimising compiler, which a JVM that calls itself a client lacks. */
    private static HttpServerOptions withCiphers(HttpServerOptions options) {
        String chaCha = "TLS_CHACHA20_POLY1305_SHA256";
        String aes = "TLS_AES_128_GCM_SHA256";
        boolean optimising = !System.getProperty("java.vm.info", "").contains("client");
        return options.addEnabledCipherSuite(optimising ? aes : chaCha)
                .addEnabledCipherSuite(optimising ? chaCha : aes)
                .addEnabledCipherSuite("TLS_AES_256_GCM_SHA384");
    }

    /** Takes the port. This comes before all else, so that a port in use is found before anything is changed. */
    public static Server listen(Listen listen, TlsKey key) {
        Vertx vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(1)
                .setInternalBlockingPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        try {
            return new Server(vertx, listen, key);
        } catch (UnknownHostException | CompletionException e) {
            join(vertx.close());
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot listen on port " + listen.port() + " of " + listen.address() + ": " + cause.getMessage(),
                    "Choose a free port with --port, and an address of this machine.");
        }
    }

    public void serve(Routes routes) {
        serve(routes, HeapShares.ofThisProcess());
    }

    void serve(Routes routes, HeapShares shares) {
        routes.measureIn(vitals.meters());
        handler =
                new HttpEdge(vertx, routes, connections, streams, new Buffers(shares.bufferBytes()), checkers).router();
        vitals.noteServing();
    }

    public Vitals vitals() {
        return vitals;
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    private static void notReady(HttpServerRequest request) {
        Problem problem = new Problem(ErrorCode.UNAVAILABLE, "the service is starting", "Try again in a moment.");
        request.response().setStatusCode(problem.code().httpStatus()).end(Json.pretty(problem));
    }

    private static void join(Future<?> future) {
        future.toCompletionStage().toCompletableFuture().join();
    }

    /** Lets the requests in hand finish, briefly, then ends every connection. Closing again does nothing. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        join(http.shutdown(DRAIN.toMillis(), TimeUnit.MILLISECONDS).otherwiseEmpty());
        streams.close();
        checkers.shutdown();
        join(vertx.close());
    }
}
