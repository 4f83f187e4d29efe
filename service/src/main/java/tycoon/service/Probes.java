package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Problem;
import tycoon.protocol.json.Json;

/** The routes that take no signature: health, readiness and metrics. Runs on the event loop. */
final class Probes {
    private static final String JSON = "application/json";

    private record Health(String status, Optional<List<String>> unmet) {}

    private final Vitals vitals;
    private final List<Subnet> monitors;
    private final Connections connections;

    Probes(Vitals vitals, List<Subnet> monitors, Connections connections) {
        this.vitals = vitals;
        this.monitors = monitors;
        this.connections = connections;
    }

    /** Answers the request if it is for one of these routes, and says whether it was. */
    boolean answer(HttpServerRequest request) {
        if (!HttpMethod.GET.equals(request.method()) || request.response().writeQueueFull()) {
            return false;
        }
        switch (String.valueOf(request.path())) {
            case "/health" -> respond(request, 200, JSON, Json.write(new Health("alive", Optional.empty())));
            case "/ready" -> ready(request);
            case "/metrics" -> metrics(request);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void ready(HttpServerRequest request) {
        Optional<List<String>> unmet = Optional.of(vitals.unmet()).filter(needs -> !needs.isEmpty());
        respond(
                request,
                unmet.isEmpty() ? 200 : 503,
                JSON,
                Json.write(new Health(unmet.isEmpty() ? "ready" : "not_ready", unmet)));
    }

    private void metrics(HttpServerRequest request) {
        InetAddress caller = NetUtil.createInetAddressFromIpAddressString(Connections.addressOf(request.connection()));
        if (caller != null
                && (caller.isLoopbackAddress() || monitors.stream().anyMatch(subnet -> subnet.contains(caller)))) {
            respond(
                    request,
                    200,
                    "text/plain; version=0.0.4; charset=utf-8",
                    vitals.scrape().getBytes(UTF_8));
        } else {
            respond(
                    request,
                    ErrorCode.FORBIDDEN.httpStatus(),
                    JSON,
                    Json.write(new Problem(
                            ErrorCode.FORBIDDEN,
                            "metrics are not served to " + Connections.addressOf(request.connection()),
                            "Start the service with --metrics-from and that address.")));
        }
    }

    private void respond(HttpServerRequest request, int status, String type, byte[] body) {
        connections.awaitRequest(request.connection());
        request.response().setStatusCode(status).putHeader("Content-Type", type).end(Buffer.buffer(body));
    }
}
